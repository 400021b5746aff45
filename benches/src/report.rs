//! Markdown tables.

use crate::Job;

/// Prints a table with a row for each contender, from columns of a heading and a cell for each.
pub fn print_table(title: &str, job: &Job, columns: &[(String, Vec<String>)]) {
    println!("### {}: {title}\n", job.name);
    let headings: String = columns.iter().map(|(heading, _)| format!(" {heading} |")).collect();
    println!("| contender |{headings}\n|---|{}", "--:|".repeat(columns.len()));
    for (row, contender) in job.contenders.iter().enumerate() {
        let cells: String = columns.iter().map(|(_, cells)| format!(" {} |", cells[row])).collect();
        println!("| {} |{cells}", contender.name);
    }
    println!();
}
