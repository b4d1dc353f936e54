//! Writes a page as one HTML file that needs nothing else.

use super::document::{Block, Image, SIGNATURE, encode_target, signed_verdict};
use crate::analysis::Ruling;
use crate::analysis::exhibit::{Cell, Table};
use crate::analysis::number::unbroken;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

pub(super) fn page(title: &str, parts: &[Block]) -> String {
    let body = blocks(parts);
    format!(
        "<!DOCTYPE html>\n{SIGNATURE}\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <link rel=\"icon\" href=\"data:,\">\n<title>{}</title>\n<style>\n{STYLE}</style>\n\
         </head>\n<body>\n<main>\n{body}</main>\n<script>\n{SCRIPT}</script>\n</body>\n</html>\n",
        escape(title)
    )
}

pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

fn blocks(parts: &[Block]) -> String {
    parts.iter().map(|part| block(part) + "\n").collect()
}

fn block(part: &Block) -> String {
    match part {
        Block::Heading(level, text) => format!("<h{level}>{}</h{level}>", escape(text)),
        Block::Paragraph(text) => format!("<p>{}</p>", escape(text)),
        Block::Verdict(verdict, text) => format!("<p>{} {}</p>", badge(*verdict), escape(text)),
        Block::Warnings(items) => format!("<ul class=\"warnings\">{}</ul>", list(items)),
        Block::List(items) => format!("<ul>{}</ul>", list(items)),
        Block::Links(links) => {
            let links: Vec<String> = links.iter().map(|(text, to)| link(text, to)).collect();
            format!("<p>{}</p>", links.join(" · "))
        }
        Block::Table(contents) => table(contents),
        Block::Image(image) => figure(image),
        Block::Gallery(images) => {
            let figures: String = images.iter().map(figure).collect();
            format!("<div class=\"gallery\">{figures}</div>")
        }
        Block::Toml(text) => format!("<pre>{}</pre>", escape(text)),
        Block::Folded(title, body) => {
            let (title, body) = (escape(title), blocks(body));
            format!("<details><summary>{title}</summary>{body}</details>")
        }
        Block::Trial {
            id,
            ruling,
            title,
            gist,
            body,
        } => format!(
            "<details class=\"trial\" id=\"{id}\"><summary><span>{}</span><span>{}<small>{}</small></span></summary>\n{}</details>",
            badge(*ruling),
            escape(title),
            escape(gist),
            blocks(body),
        ),
    }
}

fn figure(image: &Image) -> String {
    format!(
        "<figure><div role=\"img\" aria-label=\"{}\">{}</div><figcaption>{}</figcaption></figure>",
        escape(&image.title),
        image.svg,
        escape(&image.caption)
    )
}

fn list(items: &[String]) -> String {
    items
        .iter()
        .map(|item| format!("<li>{}</li>", escape(item)))
        .collect()
}

fn link(text: &str, target: &str) -> String {
    format!(
        "<a href=\"{}\">{}</a>",
        escape(&encode_target(target)),
        escape(text)
    )
}

fn badge(ruling: Ruling) -> String {
    let class = match ruling {
        _ if ruling.is_surprise() => "surprise".to_owned(),
        _ if ruling.is_control() => "control".to_owned(),
        _ => ruling.verdict.to_string().replace(' ', "-"),
    };
    format!(
        "<span class=\"verdict {class}\">{}</span>",
        signed_verdict(ruling)
    )
}

fn table(table: &Table) -> String {
    let heading = |(column, name): (usize, &String)| {
        let class = if table.is_numeric(column) {
            " class=\"number\""
        } else {
            ""
        };
        format!("<th{class}><button>{}</button></th>", escape(name))
    };
    let row = |row: &Vec<Cell>| format!("<tr>{}</tr>\n", row.iter().map(cell).collect::<String>());
    let title = match table.title.as_str() {
        "" => String::new(),
        title => format!("<p class=\"title\">{}</p>", escape(title)),
    };
    format!(
        "{title}<div class=\"scroll\"><table><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table></div>",
        table
            .header
            .iter()
            .enumerate()
            .map(heading)
            .collect::<String>(),
        table.rows.iter().map(row).collect::<String>(),
    )
}

fn cell(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) => format!("<td>{}</td>", escape(text)),
        Cell::Number(value, text) => format!(
            "<td data-n=\"{value:.7e}\">{}</td>",
            escape(&unbroken(text))
        ),
        Cell::Verdict(verdict) => format!("<td>{}</td>", badge(*verdict)),
        Cell::Link { text, target } => format!("<td>{}</td>", link(text, target)),
    }
}
