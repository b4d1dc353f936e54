//! The capacities and minimums of a side's vertices or groups, from numbers and files.

use bmatch::{Loads, Side};

use crate::companion::loads::{Limit, LoadFile};
use crate::error::{Error, Remarks, file_name};
use crate::headings::Heading;
use crate::input::Input;
use crate::labels::Labels;
use crate::options::{Encoding, LoadOption, LoadSource, ProblemOptions, Selector};

/// Whose limits are wanted.
pub(super) struct Subject<'a> {
    pub side: Side,
    /// Labels that only the files have are added.
    pub labels: &'a mut Labels,
    /// The heading that the labels had where they were first read, or empty text.
    pub heading: &'a str,
    /// Whether the labels are those of groups.
    pub of_groups: bool,
}

pub(super) struct Limits {
    /// Capacities and minimums.
    pub loads: [Loads; 2],
    /// Whether a column's heading speaks of goods.
    pub are_goods: bool,
}

pub(super) fn read(
    subject: Subject,
    [capacity, minimum]: [LoadOption; 2],
    (options, encoding): (&ProblemOptions, Option<Encoding>),
    remarks: &mut Remarks,
) -> Result<Limits, Error> {
    let Subject {
        side,
        labels,
        heading,
        of_groups,
    } = subject;
    let usual = |limit| match limit {
        Limit::Capacity if of_groups => u32::MAX,
        Limit::Capacity => 1,
        Limit::Minimum => 0,
    };
    let mut are_goods = false;
    let count = labels.count(side);
    let mut read = |(source, default): LoadOption, limit| {
        let selector = match source {
            Some(LoadSource::File(path)) => Selector::of(path),
            Some(LoadSource::Number(load)) => return Ok((None, Some(*load))),
            None => return Ok((None, default.or(Some(usual(limit))))),
        };
        let claims = Input::new(selector.path, options);
        let file = LoadFile {
            is_claimed: &|label| claims.is_claimed(label),
            labels,
            side,
            count,
            heading,
            limit,
            default,
            of_groups,
        };
        let listed = file
            .read(selector, encoding)
            .map_err(|fault| fault.of(selector.path))?;
        remarks.warn(selector.path, listed.warning);
        are_goods |= listed
            .column
            .iter()
            .any(|name| Heading::new(name).says_goods());
        let column = listed
            .column
            .map(|column| format!("{column} in "))
            .unwrap_or_default();
        let others = default
            .map(|load| match load {
                u32::MAX => ", else any".to_owned(),
                load => format!(", else {load}"),
            })
            .unwrap_or_default();
        remarks.notes.push(format!(
            "{} from {column}{}{others}",
            limit.flag(side, of_groups),
            file_name(selector.path)
        ));
        Ok((Some(listed.values), default))
    };
    let (capacities, minimums) = (
        read(capacity, Limit::Capacity)?,
        read(minimum, Limit::Minimum)?,
    );
    // Only a label that the other file added can have neither a value nor a default.
    let spread = |(values, default): (Option<Vec<(u32, u32)>>, Option<u32>), otherwise| {
        let default = default.unwrap_or(otherwise);
        let Some(values) = values else {
            return Loads::Same(default);
        };
        let mut each = vec![default; labels.count(side)];
        values
            .into_iter()
            .for_each(|(vertex, value)| each[vertex as usize] = value);
        Loads::Each(each)
    };
    let loads = [
        spread(capacities, usual(Limit::Capacity)),
        spread(minimums, 0),
    ];
    Ok(Limits { loads, are_goods })
}
