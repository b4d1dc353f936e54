//! The `[style.SOLVER]` tables: how reports show a solver. Nothing here bears on a measurement.

use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;
use toml::Spanned;

use super::table::Fault;

const COLOURS: [(&str, [u8; 3]); 7] = [
    ("blue", [0x00, 0x72, 0xb2]),
    ("red", [0xd5, 0x5e, 0x00]),
    ("green", [0x00, 0x9e, 0x73]),
    ("purple", [0xcc, 0x79, 0xa7]),
    ("orange", [0xe6, 0x9f, 0x00]),
    ("sky", [0x56, 0xb4, 0xe9]),
    ("black", [0x33, 0x33, 0x33]),
];

const SYMBOLS: [(&str, Symbol); 12] = [
    ("circle", Symbol::Circle),
    ("square", Symbol::Square),
    ("triangle", Symbol::Triangle),
    ("diamond", Symbol::Diamond),
    ("triangle-down", Symbol::TriangleDown),
    ("star", Symbol::Star),
    ("plus", Symbol::Plus),
    ("triangle-left", Symbol::TriangleLeft),
    ("cross", Symbol::Cross),
    ("triangle-right", Symbol::TriangleRight),
    ("hourglass", Symbol::Hourglass),
    ("bowtie", Symbol::Bowtie),
];

/// What a config chooses for one solver.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Style {
    pub(crate) label: Option<Label>,
    #[serde(alias = "colour")]
    pub(crate) color: Option<Colour>,
    pub(crate) marker: Option<Marker>,
    pub(crate) line: Option<Line>,
    order: Option<i64>,
    /// The solver's place among the config's solvers.
    #[serde(skip)]
    pub(crate) position: usize,
}

impl Style {
    /// Sorts the solvers with an `order` by it, and the rest after them as the config has them.
    pub(crate) fn rank(&self) -> impl Ord + Copy + use<> {
        (self.order.is_none(), self.order, self.position)
    }
}

/// What a reader sees in place of a solver's name.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Label(pub(crate) String);

impl TryFrom<String> for Label {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        match text.trim().is_empty() || text.contains(char::is_control) {
            true => Err("`label`: expected some text on one line"),
            false => Ok(Self(text)),
        }
    }
}

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Colour(pub(crate) [u8; 3]);

impl Colour {
    /// Okabe and Ito's colours, which survive colour blindness, less the yellow that fades on white.
    pub(crate) fn named() -> [Self; 7] {
        COLOURS.map(|(_, parts)| Self(parts))
    }
}

impl TryFrom<String> for Colour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let is_code = |code: &&str| code.len() == 6 && code.bytes().all(|c| c.is_ascii_hexdigit());
        let code = text.strip_prefix('#').filter(is_code);
        if let Some(Ok(number)) = code.map(|code| u32::from_str_radix(code, 16)) {
            let [_, parts @ ..] = number.to_be_bytes();
            return Ok(Self(parts));
        }
        find(&COLOURS, &text).map(Self).map_err(|names| {
            format!(
                "`color`: bad value `{text}`: expected a code such as #0072b2, or one of {names}"
            )
        })
    }
}

/// The outline of a marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Circle,
    Square,
    Triangle,
    Diamond,
    TriangleDown,
    Star,
    Plus,
    TriangleLeft,
    Cross,
    TriangleRight,
    Hourglass,
    Bowtie,
}

impl Symbol {
    pub(crate) fn all() -> [Self; 12] {
        SYMBOLS.map(|(_, symbol)| symbol)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Marker {
    pub(crate) symbol: Symbol,
    pub(crate) is_open: bool,
}

impl TryFrom<String> for Marker {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let open = text.strip_prefix("open-");
        let symbol = find(&SYMBOLS, open.unwrap_or(&text)).map_err(|names| {
            format!("`marker`: bad value `{text}`: expected one of {names}, with or without open- before it")
        })?;
        let is_open = open.is_some();
        Ok(Self { symbol, is_open })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Line {
    Solid,
    Dotted,
    Dashed,
}

/// The value of this name, or else a list of the names.
fn find<T: Copy>(known: &[(&str, T)], name: &str) -> Result<T, String> {
    let found = known.iter().find(|it| it.0 == name).map(|it| it.1);
    found.ok_or_else(|| Vec::from_iter(known.iter().map(|it| it.0)).join(", "))
}

/// A config's styles, by the names of their solvers.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(transparent)]
pub(crate) struct Styles {
    declared: BTreeMap<Spanned<String>, Style>,
    /// The names of the config's solvers, in its order.
    #[serde(skip)]
    solvers: Vec<String>,
}

impl Styles {
    /// Gives these solvers the next places, unless they have one.
    pub(crate) fn with_solvers<'a>(mut self, names: impl IntoIterator<Item = &'a str>) -> Self {
        for name in names {
            if !self.solvers.iter().any(|known| known == name) {
                self.solvers.push(name.to_owned());
            }
        }
        self
    }

    /// A style for every solver, be it an empty one.
    pub(crate) fn by_solver(&self) -> HashMap<String, Style> {
        let style = |(position, name): (usize, &String)| {
            let declared = self.declared.get(name.as_str()).cloned();
            let style = Style {
                position,
                ..declared.unwrap_or_default()
            };
            (name.clone(), style)
        };
        self.solvers.iter().enumerate().map(style).collect()
    }

    /// Refuses a style for no solver, and a label under which two solvers would pass for one.
    pub(super) fn check(&self) -> Result<(), Fault> {
        let shown = |name: &str| {
            let label = self.declared.get(name).and_then(|it| it.label.as_ref());
            label.map_or(name, |label| &label.0).to_owned()
        };
        for (key, style) in &self.declared {
            let (name, offset) = (key.get_ref(), key.span().start);
            if !self.solvers.contains(name) {
                let known = self.solvers.join(", ");
                let reason = format!("`style`: no solver is named `{name}`; there are {known}");
                return Err(Fault::new(offset, reason));
            }
            let mut others = self.solvers.iter().filter(|other| *other != name);
            if let Some(Label(label)) = &style.label
                && let Some(other) = others.find(|other| shown(other) == *label)
            {
                let reason = format!("`label`: the solver {other} is shown as `{label}` too");
                return Err(Fault::new(offset, reason));
            }
        }
        Ok(())
    }
}
