//! A document that shows everything exported, with floats and captions to copy into a paper.

use std::collections::BTreeSet;

use super::latex::paragraph;
use super::tabular::SIGNATURE;

/// The path of the document, from the folder of the export.
pub(super) const FILE: &str = "preview/preview.tex";
/// Beyond this width in TeX's points, the document has one column.
const WIDEST_OF_TWO: f64 = 260.0;
const SEPARATION: f64 = 18.0;
/// LaTeX holds only so many floats back, so they are flushed after this many.
const MOST_FLOATS: usize = 24;

pub(super) struct Float {
    pub(super) stem: String,
    pub(super) caption: String,
    /// `figure`, `table` or `table*`.
    pub(super) environment: &'static str,
}

impl Float {
    fn source(&self, missing: &mut BTreeSet<char>) -> String {
        let Self {
            stem, environment, ..
        } = self;
        let caption = paragraph(&self.caption, missing);
        let caption = format!("\\caption{{{caption}}}\\label{{{stem}}}");
        let body = match *environment {
            "figure" => format!("\\includegraphics{{{stem}.pdf}}\n{caption}"),
            _ => format!("{caption}\n\\input{{../{stem}.tex}}"),
        };
        format!("\\begin{{{environment}}}[tp]\n\\centering\n{body}\n\\end{{{environment}}}\n\n")
    }
}

/// `column` is in TeX's points.
pub(super) fn document(
    title: &str,
    sentences: &[String],
    floats: &[Float],
    column: f64,
    missing: &mut BTreeSet<char>,
) -> String {
    // A little room to spare keeps a figure of exactly this width from being overfull.
    let column = column + 0.1;
    let (layout, text) = match column <= WIDEST_OF_TWO {
        true => ("twocolumn", 2.0 * column + SEPARATION),
        false => ("onecolumn", column),
    };
    let (title, summary) = (
        paragraph(title, missing),
        paragraph(&sentences.join(" "), missing),
    );
    let mut batch =
        |floats: &[Float]| String::from_iter(floats.iter().map(|it| it.source(missing)));
    let floats = Vec::from_iter(floats.chunks(MOST_FLOATS).map(&mut batch)).join("\\clearpage\n");
    let paper = text + 100.0;
    format!(
        "{SIGNATURE}\n% Compile it in its own folder: pdflatex preview\n\
         \\documentclass[{layout}]{{article}}\n\
         \\usepackage[paperwidth={paper:.2}pt,paperheight=11in,textwidth={text:.2}pt,vmargin=0.8in,columnsep={SEPARATION}pt]{{geometry}}\n\
         \\usepackage{{booktabs,graphicx}}\n\\graphicspath{{{{../}}}}\n\
         \\renewcommand{{\\topfraction}}{{0.95}}\n\\renewcommand{{\\textfraction}}{{0.05}}\n\\setlength{{\\belowcaptionskip}}{{4pt}}\n\\sloppy\n\
         \\begin{{document}}\n\\section*{{{title}}}\n{summary}\n\n{floats}\\end{{document}}\n"
    )
}
