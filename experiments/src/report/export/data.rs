//! The numbers of a figure as CSV, for drawing it again with another tool.

use bmatch_io::{Exact, spreadsheet_safe};

use crate::analysis::exhibit::{Figure, Stroke};

pub(super) const HEADER: &str = "panel,series,kind,x,y,low,high,label,x_axis,y_axis";

/// A row for each point. In a figure of named rows, `x` is the row's name.
pub(super) fn csv(figure: &Figure) -> Vec<u8> {
    let mut out = csv::Writer::from_writer(format!("{HEADER}\n").into_bytes());
    let text = |text: &str| spreadsheet_safe(text).into_owned();
    for panel in &figure.panels {
        for series in &panel.series {
            let kind = match series.stroke {
                Stroke::Joined | Stroke::Markers => "measured",
                Stroke::Steps => "steps",
                Stroke::Fitted => "fitted",
                Stroke::Guide => "guide",
            };
            for (position, point) in series.points.iter().enumerate() {
                let [x, y, low, high] =
                    [point.x, point.y, point.low, point.high].map(|it| Exact(it).to_string());
                let row = figure.rows.get(point.x as usize);
                let label = series.labels.get(position);
                let record = [
                    text(&panel.title),
                    text(&series.name),
                    kind.to_owned(),
                    row.map_or(x, |name| text(name)),
                    y,
                    low,
                    high,
                    label.cloned().unwrap_or_default(),
                    text(&figure.x.label),
                    text(&figure.y.label),
                ];
                out.write_record(record)
                    .expect("writing to memory cannot fail");
            }
        }
    }
    out.into_inner().expect("writing to memory cannot fail")
}
