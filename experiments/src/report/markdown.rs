//! Writes a page as Markdown that a git host renders.

use super::document::{Block, Image, SIGNATURE, encode_target, signed_verdict};
use super::html;
use crate::analysis::exhibit::{Cell, Table};

pub(super) fn page(parts: &[Block]) -> String {
    format!("{}\n\n{SIGNATURE}\n", blocks(parts))
}

fn blocks(parts: &[Block]) -> String {
    Vec::from_iter(parts.iter().map(block)).join("\n\n")
}

/// Text on one line in which nothing is markup.
fn escape(text: &str) -> String {
    let line = text
        .split(|c: char| c.is_control() || c == ' ')
        .filter(|word| !word.is_empty());
    let mut escaped = String::new();
    for c in line.collect::<Vec<_>>().join(" ").chars() {
        let opens_list = match c {
            '-' | '+' | '=' => escaped.is_empty(),
            '.' | ')' => !escaped.is_empty() && escaped.bytes().all(|byte| byte.is_ascii_digit()),
            _ => false,
        };
        match c {
            '<' => escaped.push_str("&lt;"),
            '&' => escaped.push_str("&amp;"),
            _ if opens_list || "\\`*_[]>|#~$".contains(c) => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn block(part: &Block) -> String {
    match part {
        Block::Heading(level, text) => format!("{} {}", "#".repeat(*level), escape(text)),
        Block::Paragraph(text) => escape(text),
        Block::Verdict(verdict, text) => {
            format!("**{}.** {}", signed_verdict(*verdict), escape(text))
        }
        Block::Warnings(items) => format!("> [!WARNING]\n{}", list("> -", items)),
        Block::List(items) => list("-", items),
        Block::Links(links) => links
            .iter()
            .map(|(text, to)| link(text, to))
            .collect::<Vec<_>>()
            .join(" · "),
        Block::Table(contents) => table(contents),
        Block::Image(image) => {
            format!(
                "!{}\n\n{}",
                link(&image.title, &image.file),
                escape(&image.caption)
            )
        }
        Block::Toml(text) => {
            let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat(longest.max(2) + 1);
            format!("{fence}toml\n{}\n{fence}", text.trim_end())
        }
        Block::Gallery(images) => {
            let each =
                |write: fn(&Image) -> String| Vec::from_iter(images.iter().map(write)).join(" ");
            format!(
                "{}\n\n{}",
                each(|image| format!("!{}", link(&image.title, &image.file))),
                each(|image| format!("**{}:** {}", escape(&image.title), escape(&image.caption))),
            )
        }
        Block::Folded(title, body) => folded(&in_html(title), body),
        Block::Trial {
            id,
            ruling,
            title,
            gist,
            body,
        } => {
            let (verdict, title, gist) = (signed_verdict(*ruling), in_html(title), in_html(gist));
            let line = format!("<strong>{verdict}</strong> · {title}<br><sub>{gist}</sub>");
            format!("<a id=\"{id}\"></a>\n\n{}", folded(&line, body))
        }
    }
}

/// Text for a line of HTML, in which some renderers still look for Markdown.
fn in_html(text: &str) -> String {
    let entity = |c: char| match c {
        _ if c.is_control() => " ".to_owned(),
        _ if "\\`*_[]~$".contains(c) => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    html::escape(text).chars().map(entity).collect()
}

fn folded(summary: &str, body: &[Block]) -> String {
    format!(
        "<details><summary>{summary}</summary>\n\n{}\n\n</details>",
        blocks(body)
    )
}

fn list(bullet: &str, items: &[String]) -> String {
    items
        .iter()
        .map(|item| format!("{bullet} {}", escape(item)))
        .collect::<Vec<_>>()
        .join("\n")
}

fn link(text: &str, target: &str) -> String {
    format!("[{}]({})", escape(text), encode_target(target))
}

fn table(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
    let rule = |column| {
        if table.is_numeric(column) {
            "--:"
        } else {
            "---"
        }
        .to_owned()
    };
    let mut lines = Vec::new();
    if !table.title.is_empty() {
        lines.push(format!("{}:\n", escape(&table.title)));
    }
    lines.push(line(table.header.iter().map(|name| escape(name)).collect()));
    lines.push(line((0..table.header.len()).map(rule).collect()));
    lines.extend(
        table
            .rows
            .iter()
            .map(|row| line(row.iter().map(cell).collect())),
    );
    lines.join("\n")
}

fn cell(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) => escape(text),
        Cell::Number(_, text) => text.clone(),
        Cell::Verdict(verdict) => format!("**{}**", signed_verdict(*verdict)),
        Cell::Link { text, target } => link(text, target),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_become_markup() {
        assert_eq!(
            escape("a|b\n\n# *c* <i> [d](e)"),
            r"a\|b \# \*c\* &lt;i\> \[d\](e)"
        );
        assert_eq!(escape("    - item"), r"\- item");
        assert_eq!(escape("12. item 3."), r"12\. item 3.");
        assert_eq!(block(&Block::Toml("```".to_owned())), "````toml\n```\n````");
    }
}
