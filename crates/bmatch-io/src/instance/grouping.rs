//! One side's groups and the rules on them, from the options and their files.

use std::path::Path;

use bmatch::{Groups, Side};

use super::limits::{self, Subject};
use crate::companion::groups::{CROSSING, GroupFile};
use crate::error::{Error, Fault, Parsed, Remarks, Shown, file_name, list_up_to};
use crate::labels::Labels;
use crate::names::Names;
use crate::options::{Encoding, GroupRules, GroupShare, ProblemOptions, Selector};

#[derive(Debug, Clone)]
pub(super) struct Grouping {
    pub groups: Groups,
    /// The heading of the column of groups, or empty text.
    pub heading: String,
}

/// Reads a side's groups, whose names join `labels`. Faults of the options are laid to `input`.
pub(super) fn read(
    (input, heading): (&Path, &str),
    side: Side,
    labels: &mut Labels,
    (options, encoding): (&ProblemOptions, Option<Encoding>),
    remarks: &mut Remarks,
) -> Result<Option<Grouping>, Error> {
    let rules = &options.group_rules(side);
    let Some(selector) = only_file(side, rules).map_err(|fault| fault.of(input))? else {
        return Ok(None);
    };
    let (path, file) = (
        selector.path,
        GroupFile {
            labels,
            side,
            heading,
        },
    );
    let listed = file
        .read(selector, encoding)
        .map_err(|fault| fault.of(path))?;
    let (count, (column, heading)) = (listed.names.len(), listed.column);
    remarks.warn(path, listed.warnings);
    let column = match &*heading {
        "" => format!("column {}", column + 1),
        heading => format!("'{}'", Shown(heading)),
    };
    let plural = if count == 1 { "" } else { "s" };
    remarks.notes.push(format!(
        "--groups-{side} {count} group{plural} from {column} in {}",
        file_name(path)
    ));
    if first_rule(rules).is_none() {
        let cause = format!(
            "no rule uses these groups; --group-b-{side}, --group-min-{side}, --same-group-{side} \
             and --from-group-{side} would"
        );
        remarks.warn(path, [Fault::new(cause)]);
    }

    // The groups' limits are read as those of a side whose vertices are the groups.
    let mut sides = <[Names; 2]>::default();
    sides[side as usize] = Names::Text(listed.names);
    let mut as_vertices = Labels::new(sides);
    let subject = Subject {
        side,
        labels: &mut as_vertices,
        heading: &heading,
        of_groups: true,
    };
    let [capacity, minimum] =
        limits::read(subject, rules.loads, (options, encoding), remarks)?.loads;
    let names = as_vertices.into_names(side);
    let mut groups = Groups::new(names.len(), listed.of)
        .capacity(capacity)
        .minimum(minimum);
    if let Some(most) = rules.same {
        groups = groups.at_most_from_one(most);
    }
    for (at, share) in rules.from.iter().enumerate() {
        let group = find(side, &names, share, &rules.from[..at]).map_err(|fault| fault.of(path))?;
        groups = groups.at_least_from(group, share.least);
    }
    labels.groups[side as usize] = names;
    Ok(Some(Grouping { groups, heading }))
}

/// The first option that sets a rule on the groups, without its side.
fn first_rule(rules: &GroupRules) -> Option<&'static str> {
    let [capacity, minimum] = rules
        .loads
        .map(|(source, default)| source.is_some() || default.is_some());
    let given = [
        (capacity, "--group-b"),
        (minimum, "--group-min"),
        (rules.same.is_some(), "--same-group"),
        (!rules.from.is_empty(), "--from-group"),
    ];
    given
        .into_iter()
        .find_map(|(given, flag)| given.then_some(flag))
}

fn only_file<'a>(side: Side, rules: &GroupRules<'a>) -> Parsed<Option<Selector<'a>>> {
    match (rules.files, first_rule(rules)) {
        ([], None) => Ok(None),
        ([file], _) => Ok(Some(Selector::of(file))),
        ([], Some(flag)) => Err(Fault::new(format!(
            "{flag}-{side} is a rule on groups of {side} vertices, and there are none; give \
             --groups-{side} FILE:COLUMN, or for the other side's groups, {flag}-{}",
            side.opposite()
        ))),
        _ => Err(Fault::new(format!(
            "--groups-{side} is given more than once, and a side can have one grouping; {CROSSING}"
        ))),
    }
}

/// The group of a share, which none of the `earlier` ones may name.
fn find(side: Side, names: &Names, share: &GroupShare, earlier: &[GroupShare]) -> Parsed<u32> {
    let (name, count) = (Shown(&share.group), names.len());
    if earlier.iter().any(|other| other.group == share.group) {
        return Err(Fault::new(format!(
            "--from-group-{side} names '{name}' twice"
        )));
    }
    names.find(&share.group).ok_or_else(|| {
        let known = (0..count as u32).map(|group| Shown(&names.get(group)).to_string());
        Fault::new(format!(
            "--from-group-{side} names '{name}', which is not a group; the file has {}",
            list_up_to(30, known, count)
        ))
    })
}
