//! An outside program's command, whose arguments may hold `{name}` for a swept value, and `{seed}`.

use crate::parameters::Parameters;

/// No parameter can have this name, since it is a column.
const SEED: &str = "seed";

/// An argument with its parameters filled in: the texts between which the run's seed goes.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Word(Vec<String>);

impl Word {
    pub fn takes_seed(&self) -> bool {
        self.0.len() > 1
    }

    pub fn with_seed(&self, seed: u32) -> String {
        self.0.join(&seed.to_string())
    }
}

impl From<&str> for Word {
    fn from(text: &str) -> Self {
        Self(vec![text.to_owned()])
    }
}

/// Any text as one word for a POSIX shell.
pub(crate) fn shell_word(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// The command in one line that tells it from any other.
pub(super) fn spelled(command: &[String]) -> String {
    let is_plain = |word: &str| {
        !word.is_empty() && !word.starts_with('"') && !word.contains(char::is_whitespace)
    };
    let spell = |word: &String| {
        if is_plain(word) {
            word.clone()
        } else {
            format!("{word:?}")
        }
    };
    command.iter().map(spell).collect::<Vec<_>>().join(" ")
}

pub(super) fn passes(command: &[String], name: &str) -> bool {
    command
        .iter()
        .any(|word| word.contains(&format!("{{{name}}}")))
}

/// Fills in the values, or gives the first name that has none. For `seed` and any other name
/// without a value, `{{name}}` stands for `{name}`, and a shell's `${name}` for itself.
pub(super) fn fill(word: &str, values: &Parameters) -> Result<Word, String> {
    let is_name = |text: &str| {
        text.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && text
                .chars()
                .all(|c| c.is_alphanumeric() || "_-.".contains(c))
    };
    let mut pieces = word.split('{');
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    let mut texts = Vec::new();
    for piece in pieces {
        match piece.split_once('}').filter(|(name, _)| is_name(name)) {
            Some((name, rest)) if values.contains_key(name) => {
                filled += &format!("{}{rest}", values[name]);
            }
            Some((name, rest)) if filled.ends_with('{') && rest.starts_with('}') => {
                filled += &format!("{name}{rest}");
            }
            Some((SEED, rest)) if !filled.ends_with('$') => {
                texts.push(std::mem::replace(&mut filled, rest.to_owned()));
            }
            Some((name, _)) if !filled.ends_with('$') => return Err(name.to_owned()),
            _ => filled += &format!("{{{piece}"),
        }
    }
    texts.push(filled);
    Ok(Word(texts))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_placeholders_are_filled_and_each_once() {
        let values = Parameters::from([
            ("a".into(), "{b}".into()),
            ("b".into(), 0.5.into()),
            ("s".into(), "{seed}".into()),
        ]);
        for (word, filled) in [
            ("-x{a},{b}", Ok("-x{b},0.5")),
            ("{\"k\": {b}}", Ok("{\"k\": 0.5}")),
            (
                "${HOME} {{print}} { print $1 } {} {",
                Ok("${HOME} {print} { print $1 } {} {"),
            ),
            ("{seed}{seed},{b},{\"k\":{seed}}", Ok("77,0.5,{\"k\":7}")),
            ("${seed} {{seed}} {s}", Ok("${seed} {seed} {seed}")),
            ("{b} {c}", Err("c")),
        ] {
            assert_eq!(
                fill(word, &values)
                    .map(|word| word.with_seed(7))
                    .as_deref()
                    .map_err(String::as_str),
                filled
            );
        }
    }

    #[test]
    fn commands_that_split_differently_are_spelled_differently() {
        let spell =
            |words: &[&str]| spelled(&Vec::from_iter(words.iter().map(|&it| it.to_owned())));
        assert_eq!(spell(&["run", "a", "b"]), "run a b");
        assert_eq!(spell(&["run", "a b"]), "run \"a b\"");
    }
}
