//! Numbers and tables, for people to read.

use std::fmt;

/// The cell for a figure that was not measured.
pub const NOTHING: &str = "-";

pub fn seconds(seconds: f64) -> String {
    if seconds < 0.9995 {
        format!("{} ms", rounded(seconds * 1000.0))
    } else {
        format!("{} s", rounded(seconds))
    }
}

pub fn bytes(bytes: u64) -> String {
    scaled(bytes, [" B", " kB", " MB", " GB", " TB"])
}

pub fn count(count: u64) -> String {
    scaled(count, ["", " k", " M", " G", " T"])
}

fn scaled(number: u64, units: [&str; 5]) -> String {
    let (mut value, mut unit) = (number as f64, 0);
    while value >= 999.5 && unit + 1 < units.len() {
        (value, unit) = (value / 1000.0, unit + 1);
    }
    if unit == 0 { format!("{number}{}", units[0]) } else { rounded(value) + units[unit] }
}

/// To three digits.
fn rounded(value: f64) -> String {
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.decimals$}")
}

/// Rows of text, each with a name and then figures. It is shown in a form that is also Markdown.
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<'a>(
        header: impl IntoIterator<Item = &'a str>,
        rows: impl Iterator<Item = Vec<String>>,
    ) -> Table {
        Table { header: header.into_iter().map(str::to_owned).collect(), rows: rows.collect() }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let escape = |cell: &String| cell.replace('|', "\\|").replace(char::is_control, " ");
        let rows: Vec<Vec<String>> = std::iter::once(&self.header)
            .chain(&self.rows)
            .map(|row| row.iter().map(escape).collect())
            .collect();
        let widths: Vec<usize> = (0..self.header.len())
            .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0))
            .collect();
        for (index, row) in rows.iter().enumerate() {
            write!(f, "| {:<1$} |", row[0], widths[0])?;
            std::iter::zip(row, &widths)
                .skip(1)
                .try_for_each(|(cell, width)| write!(f, " {cell:>width$} |"))?;
            writeln!(f)?;
            if index == 0 {
                write!(f, "|{}|", "-".repeat(widths[0] + 2))?;
                widths[1..].iter().try_for_each(|width| write!(f, "{}:|", "-".repeat(width + 1)))?;
                writeln!(f)?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_have_three_digits_and_a_unit() {
        assert_eq!([0.00123, 0.9999, 12.34].map(seconds), ["1.23 ms", "1.00 s", "12.3 s"]);
        assert_eq!([0, 999, 999_999, 4_876_000_000].map(bytes), ["0 B", "999 B", "1.00 MB", "4.88 GB"]);
    }

    #[test]
    fn a_table_is_aligned_markdown() {
        let table = Table::new(["name", "n"], [vec!["a|b".to_owned(), "123".to_owned()]].into_iter());
        assert_eq!(table.to_string(), "| name |   n |\n|------|----:|\n| a\\|b | 123 |\n");
    }
}
