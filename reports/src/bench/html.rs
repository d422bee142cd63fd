//! The results as one self-contained page, with a bar chart for each figure and no script.

use super::results::{Figures, ProgramResult, mean};
use super::{BASELINE, GHC, Method, table};
use crate::figures::{self, NOTHING, Table};
use crate::html::{self, escape};

struct Bar {
    name: &'static str,
    value: f64,
    /// The least and the greatest of the values behind this one.
    range: Option<(f64, f64)>,
    label: String,
}

pub fn report(programs: &[ProgramResult], options: Method) -> String {
    let mut body = format!("<h1>What each analysis gains</h1>\n<p>{}</p>\n", table::method(options));
    if programs.len() > 1 {
        body += &summary(programs);
    }
    body.extend(programs.iter().map(program));
    html::document("keen bench", include_str!("page.css"), &format!("<main>\n{body}</main>\n"))
}

fn summary(programs: &[ProgramResult]) -> String {
    let bars = programs[0].variants.iter().map(|variant| {
        let value = mean(programs, |program| program.speedup(variant.name)).map(|mean| mean.value);
        Bar { name: variant.name, value: value.unwrap_or(0.0), range: None, label: table::ratio(value) }
    });
    let chart = chart("Geometric mean (longer is better)", bars.collect());
    let ablations = table::ablation_summary(programs)
        .map(|table| section(&table::ABLATION_TITLE.replace('`', ""), "", [table]));
    section(&format!("Speedup over {BASELINE}"), &chart, [table::summary(programs)])
        + &ablations.unwrap_or_default()
}

fn program(program: &ProgramResult) -> String {
    type Reading = (f64, Option<(f64, f64)>, String);
    let chart_of = |title, read: fn(&Figures) -> Reading| {
        let bars = program.variants.iter().map(|variant| {
            let (value, range, label) =
                variant.outcome.as_ref().map_or_else(|stop| (0.0, None, stop.describe().to_owned()), read);
            Bar { name: variant.name, value, range, label }
        });
        chart(title, bars.collect())
    };
    let charts = [
        chart_of("Time, with the range of the runs", |run| {
            (run.seconds(), Some(run.range()), figures::seconds(run.seconds()))
        }),
        chart_of("Allocated", |run| (run.bytes_allocated as f64, None, figures::bytes(run.bytes_allocated))),
        chart_of("Thunks", |run| match run.thunks_allocated {
            Some(count) => (count as f64, None, figures::count(count)),
            None => (0.0, None, NOTHING.to_owned()),
        }),
        chart_of("Peak live heap", |run| {
            (run.max_live_bytes as f64, None, figures::bytes(run.max_live_bytes))
        }),
    ];
    section(
        &program.title(),
        &charts.concat(),
        std::iter::once(table::details(program)).chain(table::ablations(program)),
    )
}

fn chart(title: &str, bars: Vec<Bar>) -> String {
    let longest = bars
        .iter()
        .map(|bar| bar.range.map_or(bar.value, |(_, most)| most))
        .fold(f64::MIN_POSITIVE, f64::max);
    let percent = |value: f64| format!("{:.1}%", value / longest * 100.0);
    let mut html = format!("<figure><figcaption>{title}</figcaption>\n");
    for Bar { name, value, range, label } in bars {
        let class = if name == GHC { "bar rival" } else { "bar" };
        let whisker = range.map_or(String::new(), |(least, most)| {
            format!(
                "<i class=\"range\" style=\"left:{};width:{}\"></i>",
                percent(least),
                percent(most - least)
            )
        });
        html += &format!(
            "<span>{name}</span><span class=\"track\"><i class=\"{class}\" style=\"width:{}\"></i>{whisker}</span>\
             <span>{label}</span>\n",
            percent(value)
        );
    }
    html + "</figure>\n"
}

fn section(title: &str, charts: &str, tables: impl IntoIterator<Item = Table>) -> String {
    let row = |tag: &str, cells: &[String]| {
        let cells: Vec<String> =
            cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escape(cell))).collect();
        format!("<tr>{}</tr>\n", cells.concat())
    };
    let table = |table: Table| {
        let rows: String = table.rows.iter().map(|cells| row("td", cells)).collect();
        format!("<div class=\"scroll\"><table>\n{}{rows}</table></div>\n", row("th", &table.header))
    };
    let (title, tables) = (escape(title), tables.into_iter().map(table).collect::<String>());
    format!("<section>\n<h2>{title}</h2>\n<div class=\"charts\">\n{charts}</div>\n{tables}</section>\n")
}
