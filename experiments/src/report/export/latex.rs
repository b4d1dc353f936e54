//! Plain text as LaTeX that prints it, with no package and under any of the three engines.

use std::collections::BTreeSet;

/// A longer word is broken wherever it must be.
const LONGEST_WORD: usize = 22;

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const LOWERED: &str = "0123456789-";

/// From α and from Α, in Unicode's order. A capital that looks like a Latin one is that letter.
const GREEK: [(char, &str); 2] = [
    (
        'α',
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi \
         rho varsigma sigma tau upsilon varphi chi psi omega",
    ),
    (
        'Α',
        "mathrm{A} mathrm{B} Gamma Delta mathrm{E} mathrm{Z} mathrm{H} Theta mathrm{I} mathrm{K} \
         Lambda mathrm{M} mathrm{N} Xi mathrm{O} Pi mathrm{P} Sigma Sigma mathrm{T} Upsilon Phi \
         mathrm{X} Psi Omega",
    ),
];

/// Latin letters that pdfLaTeX has only in the T1 encoding, and those that it lacks even there.
const ONLY_IN_T1: &str = "ÐðÞþĄąĐđĘęĮįŊŋŲų«»„";
const NOT_IN_T1: &str = "ĦħĸĿŀŉŦŧſ";

fn markup(c: char) -> Option<String> {
    let greek = |(first, names): (char, &'static str)| {
        let position = u32::from(c).checked_sub(first.into())?;
        names.split(' ').nth(position as usize)
    };
    if let Some(name) = GREEK.into_iter().find_map(greek) {
        return Some(format!("\\ensuremath{{\\{name}}}"));
    }
    let math = |name: &str| format!("\\ensuremath{{{name}}}");
    Some(match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => math("\\backslash"),
        '~' => math("\\sim"),
        '^' => "\\^{}".to_owned(),
        '`' => "\\`{}".to_owned(),
        '"' => "\\texttt{\\char34}".to_owned(),
        '<' | '>' | '|' => math(&c.to_string()),
        // In braces these make no ligature, and are no argument of a command before them.
        '\'' | '[' | ']' | '*' => format!("{{{c}}}"),
        '\u{a0}' => "~".to_owned(),
        '−' => math("-"),
        '×' => math("{\\times}"),
        '÷' => math("{\\div}"),
        '±' => math("{\\pm}"),
        '·' => math("{\\cdot}"),
        '≤' => math("{\\leq}"),
        '≥' => math("{\\geq}"),
        '≠' => math("{\\neq}"),
        '≈' => math("{\\approx}"),
        '∞' => math("\\infty"),
        '√' => math("\\surd"),
        '→' => math("{\\rightarrow}"),
        '°' => math("^\\circ"),
        'µ' => math("\\mu"),
        'ϵ' => math("\\epsilon"),
        '…' => "\\dots{}".to_owned(),
        _ if c.is_control() || c.is_whitespace() => " ".to_owned(),
        _ if ONLY_IN_T1.contains(c) => {
            format!(
                "\\ifdefined\\Umathcode {c}\\else{{\\fontencoding{{T1}}\\selectfont {c}}}\\fi{{}}"
            )
        }
        _ if NOT_IN_T1.contains(c) => return None,
        ' '..='~' | 'À'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”' | '¡' | '¿' => {
            c.to_string()
        }
        _ => return None,
    })
}

pub(super) fn can_set(c: char) -> bool {
    RAISED.contains(c) || markup(c).is_some()
}

/// A character that pdfLaTeX cannot set is printed there as its code, and added to `missing`.
/// XeLaTeX and LuaLaTeX get the character itself.
pub(super) fn escape(text: &str, missing: &mut BTreeSet<char>) -> String {
    let lowered =
        |c: char| Some(LOWERED.as_bytes()[RAISED.chars().position(|it| it == c)?] as char);
    let chars: Vec<char> = text.chars().collect();
    let mut escaped = String::new();
    let is_one_run = |&a: &char, &b: &char| {
        (a, b) == ('-', '-') || (lowered(a).is_some() && lowered(b).is_some())
    };
    for run in chars.chunk_by(is_one_run) {
        let (c, exponent): (_, String) = (run[0], run.iter().filter_map(|&c| lowered(c)).collect());
        if !exponent.is_empty() {
            escaped += &format!("\\ensuremath{{^{{{exponent}}}}}");
            continue;
        }
        if c == '-' {
            // Two hyphens would become a dash.
            escaped += &vec!["-"; run.len()].join("{}");
            continue;
        }
        escaped += &markup(c).unwrap_or_else(|| {
            missing.insert(c);
            let code = u32::from(c);
            format!("\\ifdefined\\Umathcode {{{c}}}\\else\\allowbreak{{[U+{code:04X}]}}\\fi{{}}")
        });
    }
    escaped
}

/// The pieces of a word between which a line may break.
pub(super) fn pieces(word: &str) -> Vec<String> {
    let chars: Vec<char> = word.chars().collect();
    let is_whole = word.contains('\u{a0}') || chars.len() <= LONGEST_WORD;
    let length = if is_whole { chars.len().max(1) } else { 6 };
    chars.chunks(length).map(String::from_iter).collect()
}

/// As [`escape`], with places to break within long words.
pub(super) fn paragraph(text: &str, missing: &mut BTreeSet<char>) -> String {
    let word = |word| {
        let pieces = pieces(word).into_iter().map(|it| escape(&it, missing));
        Vec::from_iter(pieces).join("\\allowbreak{}")
    };
    Vec::from_iter(text.split(' ').map(word)).join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_become_a_command() {
        let mut missing = BTreeSet::new();
        let mut escaped = |text| escape(text, &mut missing);
        assert_eq!(
            escaped("\\input{a_b} 5% & $x^^5c #1\n\n~"),
            "\\ensuremath{\\backslash}input\\{a\\_b\\} 5\\% \\& \\$x\\^{}\\^{}5c \\#1  \\ensuremath{\\sim}"
        );
        assert_eq!(escaped("[1] b-suitor --fast"), "{[}1{]} b-suitor -{}-fast");
        assert_eq!(
            escaped("ε = 10⁻¹², Ω, ω, é"),
            "\\ensuremath{\\varepsilon} = 10\\ensuremath{^{-12}}, \\ensuremath{\\Omega}, \\ensuremath{\\omega}, é"
        );
        assert!(escaped("图").contains("[U+56FE]"));
        assert_eq!(missing, ['图'].into());
    }
}
