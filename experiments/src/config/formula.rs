//! Arithmetic over the columns of a run, such as `log(1/epsilon)/epsilon`.

use std::fmt;

use serde::Deserialize;

use super::columns;
use crate::parameters::Value;

/// Bounds the depth of the parser's recursion.
const MAX_LENGTH: usize = 200;

/// A parsed formula, with the text it came from.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Formula {
    text: String,
    root: Node,
}

#[derive(Clone, Debug)]
enum Node {
    Number(f64),
    Column(String),
    Call(fn(f64) -> f64, Box<Node>),
    Binary(fn(f64, f64) -> f64, Box<Node>, Box<Node>),
}

impl Formula {
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        if text.len() > MAX_LENGTH {
            return Err(format!("a formula has at most {MAX_LENGTH} characters"));
        }
        let mut parser = Parser { rest: text };
        let root = parser.sum().and_then(|root| match parser.rest.trim() {
            "" => Ok(root),
            rest => Err(format!("unexpected `{rest}`")),
        });
        Ok(Self {
            text: text.trim().to_owned(),
            root: root.map_err(|cause| format!("in the formula `{text}`: {cause}"))?,
        })
    }

    /// A formula written in this crate's source.
    pub(crate) fn fixed(text: &str) -> Self {
        Self::parse(text).expect("built-in formulas are valid")
    }

    /// One column, whatever its name.
    pub(crate) fn column(name: &str) -> Self {
        Self {
            text: name.to_owned(),
            root: Node::Column(name.to_owned()),
        }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The value, unless a column is absent or the result is not finite.
    pub(crate) fn evaluate(&self, column: &impl Fn(&str) -> Option<f64>) -> Option<f64> {
        self.root.evaluate(column).filter(|value| value.is_finite())
    }

    /// Whether the formula reads the column.
    pub(crate) fn reads(&self, column: &str) -> bool {
        self.columns().contains(&column)
    }

    /// The columns that the formula reads.
    pub(crate) fn columns(&self) -> Vec<&str> {
        self.root.columns()
    }

    /// Words and units for an axis.
    pub(crate) fn axis_label(&self) -> String {
        let column = self
            .text
            .strip_prefix(columns::PARAMETER)
            .unwrap_or(&self.text);
        columns::label(&self.text)
            .or(columns::label(column))
            .map_or_else(|| self.to_string(), str::to_owned)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let signs = [("*", "×"), (" - ", " − "), ("^2 ", "² "), ("^2)", "²)")];
        let text = columns::symbols(&self.text) + " ";
        let text = signs
            .iter()
            .fold(text, |text, (plain, sign)| text.replace(plain, sign));
        f.write_str(text.trim_end())
    }
}

impl TryFrom<Value> for Formula {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        Self::parse(&value.to_string())
    }
}

impl Node {
    fn columns(&self) -> Vec<&str> {
        match self {
            Self::Number(_) => Vec::new(),
            Self::Column(name) => vec![name],
            Self::Call(_, argument) => argument.columns(),
            Self::Binary(_, a, b) => [a.columns(), b.columns()].concat(),
        }
    }

    fn evaluate(&self, column: &impl Fn(&str) -> Option<f64>) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Column(name) => column(name),
            Self::Call(function, argument) => argument.evaluate(column).map(function),
            Self::Binary(apply, a, b) => Some(apply(a.evaluate(column)?, b.evaluate(column)?)),
        }
    }
}

pub(super) fn is_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.'
}

type Operator = (char, fn(f64, f64) -> f64);

struct Parser<'a> {
    rest: &'a str,
}

impl Parser<'_> {
    fn eat(&mut self, symbol: char) -> bool {
        let after = self.rest.trim_start().strip_prefix(symbol);
        after.inspect(|rest| self.rest = rest).is_some()
    }

    fn chain(
        &mut self,
        operators: [Operator; 2],
        operand: fn(&mut Self) -> Result<Node, String>,
    ) -> Result<Node, String> {
        let mut node = operand(self)?;
        while let Some(&(_, apply)) = operators.iter().find(|(symbol, _)| self.eat(*symbol)) {
            node = Node::Binary(apply, node.into(), operand(self)?.into());
        }
        Ok(node)
    }

    fn sum(&mut self) -> Result<Node, String> {
        self.chain([('+', |a, b| a + b), ('-', |a, b| a - b)], Self::product)
    }

    fn product(&mut self) -> Result<Node, String> {
        self.chain([('*', |a, b| a * b), ('/', |a, b| a / b)], Self::power)
    }

    fn power(&mut self) -> Result<Node, String> {
        if self.eat('-') {
            return Ok(Node::Call(|a| -a, self.power()?.into()));
        }
        let base = self.atom()?;
        if self.eat('^') {
            return Ok(Node::Binary(f64::powf, base.into(), self.power()?.into()));
        }
        Ok(base)
    }

    fn bracketed(&mut self) -> Result<Node, String> {
        let inner = self.sum()?;
        self.eat(')')
            .then_some(inner)
            .ok_or_else(|| "a `)` is missing".to_owned())
    }

    fn atom(&mut self) -> Result<Node, String> {
        if self.eat('(') {
            return self.bracketed();
        }
        let text = self.rest.trim_start();
        let numeric = text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let in_exponent =
            |at: usize, c| numeric && matches!(c, '+' | '-') && text[..at].ends_with(['e', 'E']);
        let end = text
            .char_indices()
            .find(|&(at, c)| !is_name(c) && !in_exponent(at, c));
        let (word, rest) = text.split_at(end.map_or(text.len(), |(at, _)| at));
        self.rest = rest;
        if word.is_empty() {
            Err("expected a number, a column or `(`".to_owned())
        } else if numeric {
            word.parse()
                .map(Node::Number)
                .map_err(|_| format!("`{word}` is not a number"))
        } else if self.eat('(') {
            let function = match word {
                "log" => f64::ln,
                "log2" => f64::log2,
                "sqrt" => f64::sqrt,
                _ => return Err(format!("unknown function `{word}`; use log, log2 or sqrt")),
            };
            Ok(Node::Call(function, self.bracketed()?.into()))
        } else {
            columns::check_numeric(word).map(|()| Node::Column(word.to_owned()))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Option<f64> {
        Formula::fixed(text).evaluate(&|name| (name == "beta").then_some(8.0))
    }

    #[test]
    fn follows_the_usual_precedence() {
        assert_eq!(value("1 + 2 * 3 - 4 / 8"), Some(6.5));
        assert_eq!(value("16 / 4 / 2 - 1 - 1"), Some(0.0));
        assert_eq!(value("-2^2 + 2^3^2"), Some(508.0));
        assert_eq!(value("log2(beta) * (1 + 5e-1)"), Some(4.5));
    }

    #[test]
    fn has_no_value_without_its_columns_or_outside_its_domain() {
        assert_eq!(value("pops + 1"), None);
        assert_eq!(value("1 / (beta - 8)"), None);
    }

    #[test]
    fn names_the_cause_of_an_error() {
        for (text, cause) in [
            ("log(beta", "`)` is missing"),
            ("beta beta", "unexpected `beta`"),
            ("exp(beta)", "unknown function `exp`"),
            ("phase.gapp", "unknown column `phase.gapp`"),
            ("family + 1", "holds text"),
            ("2 * β", "expected a number"),
            (&"(".repeat(1000), "at most 200"),
        ] {
            let error = Formula::parse(text).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}
