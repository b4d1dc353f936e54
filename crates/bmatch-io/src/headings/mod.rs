//! What the heading of a column says about its cells.

mod words;

use words::*;

/// A heading as lower-case words: `MaxShifts`, `max_shifts` and `Max. shifts` are the same.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Heading(Vec<String>);

/// How plainly a heading says what its column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Says {
    Nothing,
    /// As `match_score` does of weights, or `seats` of capacities.
    Perhaps,
    /// As `score` does, or `max`.
    Plainly,
}

/// Longer headings are questions from a form, whose start says enough.
const MAX_CHARACTERS: usize = 200;

impl Heading {
    pub fn new(text: &str) -> Self {
        let (mut words, mut before) = (Vec::<String>::new(), ' ');
        for c in text.chars().take(MAX_CHARACTERS) {
            let continues = before.is_alphanumeric()
                && before.is_numeric() == c.is_numeric()
                && !(before.is_lowercase() && c.is_uppercase());
            match words.last_mut() {
                _ if !c.is_alphanumeric() => {}
                Some(word) if continues => word.extend(c.to_lowercase()),
                _ => words.push(c.to_lowercase().collect()),
            }
            before = c;
        }
        if let [word] = &words[..]
            && let Some(stem) = word.strip_suffix("id").filter(|stem| is_in(stem, VERTICES))
        {
            words = vec![stem.to_owned(), "id".to_owned()];
        }
        Self(words)
    }

    fn has(&self, list: &str) -> bool {
        self.0.iter().any(|word| is_in(word, list))
    }

    fn is(&self, list: &str) -> bool {
        self.0.len() == 1 && self.has(list)
    }

    fn is_all(&self, lists: &[&str]) -> bool {
        let is_known = |word: &String| lists.iter().any(|list| is_in(word, list));
        !self.0.is_empty() && self.0.iter().all(is_known)
    }

    fn ends_with(&self, list: &str) -> bool {
        self.0.last().is_some_and(|word| is_in(word, list))
    }

    /// Whether this is far likelier to be a heading than a label.
    pub fn is_known(&self) -> bool {
        self.is_all(&[
            GAINS,
            COSTS,
            WEIGHTS,
            LONE_WEIGHTS,
            VERTICES,
            IDENTIFIERS,
            DESCRIPTIONS,
            DATES,
            MAXIMUMS,
            MINIMUMS,
            CHOICES,
            "time",
        ]) && !self.is("no")
    }

    pub fn says_weights(&self) -> Says {
        if self.is_all(&[GAINS, COSTS, WEIGHTS]) || self.is(LONE_WEIGHTS) {
            Says::Plainly
        } else if [GAINS, COSTS, WEIGHTS].iter().any(|list| self.has(list))
            && !(self.identifies() || self.describes() || self.is_date())
        {
            Says::Perhaps
        } else {
            Says::Nothing
        }
    }

    pub fn says_costs(&self) -> bool {
        self.has(COSTS) && !self.has(GAINS)
    }

    /// Whether less is better in a column of weights with this heading.
    pub fn prefers_less(&self) -> bool {
        self.says_costs() || ((self.has(MEASURES) || self.has("choice")) && !self.has(GAINS))
    }

    /// Whether a limit with this heading is on something other than the number of pairs.
    pub fn limits_a_measure(&self) -> bool {
        [MEASURES, COSTS, GAINS, ATTRIBUTES, "hour time budget"]
            .iter()
            .any(|list| self.has(list))
    }

    pub fn is_attribute(&self) -> bool {
        self.is(ATTRIBUTES)
    }

    pub fn is_id(&self) -> bool {
        self.ends_with("id uid")
    }

    pub fn names_person(&self) -> bool {
        self.identifies() || (self.ends_with(PEOPLE) && !self.is_name_part())
    }

    pub fn says_gains(&self) -> bool {
        self.has(GAINS) && !self.has(COSTS)
    }

    /// The kind of thing that the column is about: `paper` for `Paper title`.
    pub fn subject(&self) -> Option<&str> {
        let word = self.0.iter().find(|word| is_in(word, VERTICES));
        word.map(String::as_str)
    }

    /// Whether the cells are labels, as under `student` or `paper_id`, but not `Project 1`.
    pub fn names_vertices(&self) -> bool {
        self.is(LONE_VERTICES)
            || (self.has(VERTICES) && self.is_all(&[VERTICES, IDENTIFIERS, "name"]))
    }

    pub fn identifies(&self) -> bool {
        self.ends_with(IDENTIFIERS) || self.has("email")
    }

    pub fn describes(&self) -> bool {
        self.ends_with(DESCRIPTIONS)
    }

    pub fn is_name_part(&self) -> bool {
        self.has(NAME_PARTS) && self.is_all(&[NAME_PARTS, VERTICES, "name"])
    }

    /// Whether this is what programs call a column of row numbers.
    pub fn numbers_rows(&self) -> bool {
        self.0.is_empty()
            || self.0 == ["unnamed", "0"]
            || self.is_all(&["id no nr index idx row edge pair response s sl sr"])
    }

    pub fn is_date(&self) -> bool {
        self.has(DATES)
    }

    pub fn says_maximums(&self) -> Says {
        if self.says_minimums() == Says::Plainly {
            Says::Nothing
        } else if self.has(MAXIMUMS) || self.is_joined("max") {
            Says::Plainly
        } else {
            self.says_loads()
        }
    }

    pub fn says_minimums(&self) -> Says {
        if self.has(MINIMUMS) || self.is_joined("min") {
            Says::Plainly
        } else if self.has("needed required demand") {
            Says::Perhaps
        } else {
            Says::Nothing
        }
    }

    /// Whether this is a heading such as `maxstudents`.
    fn is_joined(&self, start: &str) -> bool {
        let mut rests = self.0.iter().filter_map(|word| word.strip_prefix(start));
        rests.any(|rest| {
            [VERTICES, LOADS, MAXIMUMS]
                .iter()
                .any(|list| is_in(rest, list))
        })
    }

    /// `slots` counts something, where `Slot A` is a thing to be given out.
    fn says_loads(&self) -> Says {
        let fillers = "n num number of no total available free per";
        match self.has(LOADS) && self.is_all(&[LOADS, VERTICES, fillers]) {
            true => Says::Perhaps,
            false => Says::Nothing,
        }
    }

    /// Whether this is about limits and nothing else.
    pub fn is_limit(&self) -> bool {
        let says = self.says_maximums().max(self.says_minimums());
        says > Says::Nothing
            && self.is_all(&[
                MAXIMUMS,
                MINIMUMS,
                LOADS,
                VERTICES,
                "n num number of total available per hour",
            ])
    }

    pub fn says_goods(&self) -> bool {
        self.has(GOODS)
    }

    pub fn says_conflicts(&self) -> bool {
        self.has(CONFLICTS)
    }

    /// Whether one cell may list all of a row's choices.
    pub fn says_choices(&self) -> bool {
        self.has(CHOICES)
    }

    /// Whether a numbered heading may as well name a thing that is scored, as `Option 2` may.
    pub fn may_be_scored(&self) -> bool {
        self.has("option")
    }

    /// The rank in `2nd choice`, `Second Choice`, `pref2` or `Rank these [2nd]`, and the other words.
    pub fn rank(text: &str) -> Option<(u32, Self)> {
        // A form repeats its question in every column, and brackets what the column is for.
        let bracketed = text
            .strip_suffix(']')
            .and_then(|text| text.rsplit_once('['));
        let Self(mut words) = Self::new(bracketed.map_or(text, |(_, inside)| inside));
        let spelled = |word: &String| {
            (1..)
                .zip(ORDINALS)
                .find(|(_, list)| is_in(word, list))
                .map(|(rank, _)| rank)
        };
        let rank_at =
            |(at, word): (usize, &String)| Some((at, word.parse().ok().or_else(|| spelled(word))?));
        let (at, rank) = words
            .iter()
            .enumerate()
            .rev()
            .filter_map(rank_at)
            .find(|&(_, rank)| rank < 1000)?;
        let mut is_ordinal = spelled(&words.remove(at)).is_some();
        if words
            .get(at)
            .is_some_and(|word| is_in(word, ORDINAL_ENDINGS))
        {
            words.remove(at);
            is_ordinal = true;
        }
        // `Preference for project 2` is about the project.
        // So is `Round 2 preference` about the round.
        let follows = |lists: &[&str]| lists.iter().any(|list| is_in(&words[at - 1], list));
        let numbers_a_thing = !is_ordinal
            && at > 0
            && (follows(&[VERTICES, PERIODS])
                || !(follows(&[IDENTIFIERS, BEFORE_RANKS])
                    || words[..at].iter().any(|word| is_in(word, CHOICES))));
        let rest = Self(words);
        let is_rank =
            rest.says_choices() || (is_ordinal && (rest.0.is_empty() || rest.is(VERTICES)));
        (is_rank && !numbers_a_thing).then_some((rank, rest))
    }
}

/// Whether a table's row or column with this label holds limits. Max may be a person.
pub(crate) fn names_limits(label: &str) -> bool {
    label != "Max" && Heading::new(label).is_limit()
}

/// Whether a cell is what a form offers for choosing nothing, such as `No preference`.
pub(crate) fn is_no_choice(cell: &str) -> bool {
    cell.get(..3)
        .is_some_and(|start| start.eq_ignore_ascii_case("no "))
        && Heading::new(&cell[3..]).is(CHOICES)
}

/// Whether `next` follows `first` in a series: `P1` and `P2`, `Slot A` and `Slot B`, `7` and `8`.
pub(crate) fn in_series(first: &str, next: &str) -> bool {
    let (Heading(mut first), Heading(mut next)) = (Heading::new(first), Heading::new(next));
    // `Week 1 preference` and `Week 2 preference` are a series too.
    if first.len() > 2
        && first.last() == next.last()
        && first.last().is_some_and(|word| is_in(word, CHOICES))
    {
        first.pop();
        next.pop();
    }
    let (Some((a, stem)), Some((b, same))) = (first.split_last(), next.split_last()) else {
        return false;
    };
    let steps = match (
        a.parse::<u32>(),
        b.parse::<u32>(),
        a.as_bytes(),
        b.as_bytes(),
    ) {
        (Ok(a), Ok(b), ..) => a.checked_add(1) == Some(b) || (!stem.is_empty() && a != b),
        (.., &[a], &[b]) => a + 1 == b,
        _ => false,
    };
    steps && stem == same
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranks_are_told_from_other_numbered_headings() {
        let rank = |text| Heading::rank(text).map(|(rank, _)| rank);
        for text in [
            "2nd choice",
            "Second Choice",
            "pref2",
            "preference_2",
            "Choice #2",
            "2nd",
            "Rank your top 3 [Second]",
            "Project preference 2",
            "2. Wahl",
            "Your #2 choice",
            "第2志望",
        ] {
            assert_eq!(rank(text), Some(2), "{text}");
        }
        for text in [
            "Second name",
            "P2",
            "2",
            "Project 2 rank",
            "Round 2 preference",
            "Preference for week 2",
            "Rank these [Project 2]",
            "choices",
        ] {
            assert_eq!(rank(text), None, "{text}");
        }
    }
}
