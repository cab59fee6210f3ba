//! Which column holds the districts.
//!
//! Each column gets a [`Likelihood`] from its title and the kind of its cells. The likeliest are the
//! candidates, and they must all give one plan. Whether a plan is valid plays no part, so that a
//! good plan is never graded in place of a bad one beside it. If a less likely column still looks
//! like another plan, the user is warned.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::header::Table;
use super::keys::IdColumn;
use crate::formats::plan::district_cells::{DistrictCells, district_number};
use crate::formats::plan::titles::{
    is_district, is_like_description, is_like_district, is_like_id, is_like_index, is_like_measure,
    is_like_plan, is_like_rank, mentions_measure,
};
use crate::formats::text::whole_number::{Refusal, whole_number};
use crate::model::{Field, Labels};
use crate::support::error::Result;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{listed, quoted};

/// A column with more different values than this, for each district, holds names or quantities.
const MAX_VALUES_PER_DISTRICT: usize = 10;

/// How likely a column is to hold the districts, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    /// Its title says that it is about the nodes.
    Description,
    /// Its words or large numbers may be labels, but nothing says so.
    Unknown,
    /// Its title suggests a plan, or it holds small numbers.
    Plan,
}

/// The column of districts.
pub struct Found {
    pub column: usize,
    pub districts: DistrictCells,
    /// An error if a column that is as likely gives another plan.
    pub rivalry: Result<()>,
    /// Names a less likely column that looks like another plan.
    pub warning: Option<Message>,
}

/// Finds the districts in a table whose ids are known.
pub struct DistrictSearch<'a> {
    table: &'a Table<'a>,
    /// The first row of each province that has one, and that province.
    node_rows: Vec<(usize, usize)>,
    /// All columns but that of the ids.
    columns: Vec<usize>,
    has_district_title: bool,
    /// The names of the node fields, by their values in the rows that all of them have.
    fields_by_values: OnceCell<HashMap<Vec<&'a str>, Vec<&'a str>>>,
}

impl<'a> DistrictSearch<'a> {
    pub fn new(table: &'a Table<'a>, ids: &IdColumn) -> Self {
        let mut is_seen = vec![false; table.instance.provinces()];
        let node_rows = table
            .rows()
            .filter(|&row| table.has_header() || row >= table.first_node_row)
            .filter_map(|row| Some((row, ids.province(row)?)))
            .filter(|&(_, province)| !std::mem::replace(&mut is_seen[province], true))
            .collect();
        let columns = Vec::from_iter(table.columns().filter(|&column| column != ids.column));
        let fields_by_values = OnceCell::new();
        let search =
            Self { table, node_rows, columns, has_district_title: false, fields_by_values };
        let has_district_title =
            search.titled(is_like_district).iter().any(|&at| !search.holds_data(at));
        Self { has_district_title, ..search }
    }

    pub fn find(&self) -> Result<Found> {
        let (table, named) = (self.table, self.named_by_user()?);
        let candidates = named.clone().unwrap_or_else(|| self.candidates());
        // Numbers come first: they can be out of range where labels for the same plan cannot.
        let plans = candidates.iter().map(|&column| (column, self.read(column)));
        let Some((column, districts)) = plans.min_by_key(|(_, cells)| cells.has_labels()) else {
            let hint = (!self.columns.is_empty()).then(|| self.choices(&self.columns));
            let error = table.error("found no column of districts beside the node ids");
            return Err(error.or_hint(hint));
        };
        let differs = |&at: &usize| at != column && !self.is_same_plan(column, &districts, at);
        let (mut rivalry, mut warning) = (Ok(()), None);
        let others = self.columns.iter().copied().filter(|&at| at != column && named.is_none());
        if let Some(rival) = candidates.iter().copied().find(differs) {
            let [a, b] = [column.min(rival), column.max(rival)].map(|at| table.column_name(at));
            let cause = format!("the columns {a} and {b} could both be the districts");
            rivalry = Err(table.error(cause).with_hint(self.choices(&candidates)));
        } else if let Some(other) = others.filter(|&at| self.looks_like_plan(at)).find(differs) {
            let [read, other] = [column, other].map(|column| table.column_name(column));
            let lead = format!("the districts were read from column {read}; if column {other} is");
            let advice = Mention::SetTo(Setting::DistrictField, other);
            warning = Some(Message::from(lead) + " the plan, " + advice);
        }
        Ok(Found { column, districts, rivalry, warning })
    }

    fn looks_like_plan(&self, column: usize) -> bool {
        let districts = self.count_within(column, self.district_numbers());
        !self.is_filler(column)
            && (districts == self.node_rows.len() && !self.holds_ids(column)
                || is_like_district(self.table.title(column))
                || self.likelihood(column) >= Some(Likelihood::Unknown))
    }

    fn read(&self, column: usize) -> DistrictCells {
        let Table { instance, numbering, .. } = self.table;
        DistrictCells::new(self.cells(column), instance.districts(), *numbering)
    }

    /// The columns that `--district-field` names, by title or by number.
    fn named_by_user(&self) -> Result<Option<Vec<usize>>> {
        let Some(name) = &self.table.instance.plan_columns().districts else { return Ok(None) };
        let is_numbered = |&column: &usize| name.parse() == Ok(column + 1);
        let matches = [
            self.titled(|title| title == name),
            self.titled(|title| title.to_lowercase() == name.to_lowercase()),
            self.columns.iter().copied().filter(is_numbered).collect(),
        ];
        let columns = matches.into_iter().find(|columns| !columns.is_empty());
        if columns.is_none() && self.table.has_header() {
            let cause = format!("the table has no column {}", quoted(name));
            return Err(self.table.error(cause).with_hint(self.choices(&self.columns)));
        }
        Ok(columns)
    }

    /// The only column beside the ids, or those of the greatest likelihood.
    fn candidates(&self) -> Vec<usize> {
        let is_blank = |at| self.table.title(at).is_empty() && self.cells(at).all(str::is_empty);
        let mut columns = self.titled(is_district);
        if columns.is_empty() {
            columns.extend(self.columns.iter().filter(|&&at| !self.holds_ids(at) && !is_blank(at)));
        }
        if let [only] = columns[..]
            && (is_like_plan(self.table.title(only)) || !self.is_too_varied(only))
        {
            return columns;
        }
        let rate = |column| Some((column, self.likelihood(column)?));
        let mut rated: Vec<_> = columns.into_iter().filter_map(rate).collect();
        // With one district, a column that varies is no better than one that does not.
        let may_oust = |&&(column, _): &&(usize, _)| {
            !self.is_filler(column) && (self.table.instance.districts() > 1 || !self.varies(column))
        };
        let strongest = rated.iter().filter(may_oust).map(|&(_, likelihood)| likelihood).max();
        // A filler is no rival. But a list of counties does not stand in for a plan left blank.
        rated.retain(|&(column, _)| match strongest {
            Some(Likelihood::Description) if is_like_plan(self.table.title(column)) => true,
            _ => strongest.is_none() || !self.is_filler(column),
        });
        let best = rated.iter().map(|&(_, likelihood)| likelihood).max();
        rated.into_iter().filter(|rated| Some(rated.1) == best).map(|(column, _)| column).collect()
    }

    fn varies(&self, column: usize) -> bool {
        let first = self.cells(column).next();
        self.cells(column).any(|cell| Some(cell) != first)
    }

    /// Whether it never varies, like a seed or an author, and is no plan of a single district.
    fn is_filler(&self, column: usize) -> bool {
        let is_plan = || {
            is_like_plan(self.table.title(column))
                && self.often_has(column, self.district_numbers())
        };
        !self.varies(column) && !is_plan()
    }

    /// `None` for a column that cannot be the districts.
    fn likelihood(&self, column: usize) -> Option<Likelihood> {
        // Wider than 1..=K, so that a plan with wrong numbers is as likely as a right one.
        let small_numbers = 0..2 * self.table.instance.districts() as i64 + 1;
        if self.holds_ids(column) || self.holds_data(column) {
            None
        } else if self.describes_nodes(column) {
            Some(Likelihood::Description)
        } else if is_like_plan(self.table.title(column)) || self.often_has(column, small_numbers) {
            Some(Likelihood::Plan)
        } else {
            Some(Likelihood::Unknown)
        }
    }

    /// Whether the column numbers the rows, or names the nodes a second time.
    fn holds_ids(&self, column: usize) -> bool {
        let (table, title) = (self.table, self.table.title(column));
        // With a district for each province, districts look like row numbers.
        let may_count_rows = table.instance.districts() < table.instance.provinces()
            && (column == 0 || is_like_index(title) || is_like_rank(title));
        let is_meant_as_ids = |ids: &IdColumn| {
            may_count_rows || !ids.is_small || ids.key.is_called(title) || is_like_id(title)
        };
        // R calls a vector of districts x.
        let is_index = column == 0 && table.has_header() && is_like_index(title) && title != "x";
        is_index && self.columns.len() > 1
            || table.ids_in(column).any(|ids| ids.is_complete() && is_meant_as_ids(ids))
    }

    /// Whether the column holds quantities or names. Its cells decide for a title like `votes_senate`.
    fn holds_data(&self, column: usize) -> bool {
        let title = self.table.title(column);
        (!is_like_plan(title) || mentions_measure(title))
            && (is_like_measure(title)
                || mentions_measure(title) && self.is_filler(column)
                || self.is_too_varied(column)
                || self.copies_graph_data(column))
    }

    fn district_numbers(&self) -> Range<i64> {
        let first = i64::from(self.table.numbering.first());
        first..first + self.table.instance.districts() as i64
    }

    fn count_within(&self, column: usize, numbers: Range<i64>) -> usize {
        let found = self.cells(column).filter_map(|cell| district_number(cell, 0));
        found.filter(|number| numbers.contains(number)).count()
    }

    /// Whether at least a quarter of the cells are among these numbers.
    fn often_has(&self, column: usize, numbers: Range<i64>) -> bool {
        4 * self.count_within(column, numbers) >= self.node_rows.len()
    }

    /// Whether it has fractions, very many values, or a new one in nearly every row without being a
    /// numbering.
    fn is_too_varied(&self, column: usize) -> bool {
        let is_fraction = |cell: &&str| whole_number(cell, 0) == Err(Refusal::Fraction);
        let (districts, rows) = (self.table.instance.districts(), self.node_rows.len());
        let mut values = HashSet::new();
        let has_very_many = self.cells(column).any(|cell| {
            values.insert(cell);
            values.len() > MAX_VALUES_PER_DISTRICT * districts
        });
        has_very_many
            || 2 * self.cells(column).filter(is_fraction).count() >= rows
            || values.len() >= rows - rows / 10
                && values.len() > districts
                && !self.is_at_most(column, rows)
                // In a short table, a plan with mistakes has a new value in every row too.
                && !self.often_has(column, self.district_numbers())
    }

    /// Whether it repeats the voters, or a node field that is no plan, under another title or none.
    fn copies_graph_data(&self, column: usize) -> bool {
        let (instance, fields) = (self.table.instance, &self.table.nodes.fields);
        let known = fields.iter().map(|field| field.values.len()).min().unwrap_or(0);
        let rows = || self.node_rows.iter().filter(|&&(_, province)| province < known);
        let fields_by_values = || {
            let mut names = HashMap::<_, Vec<_>>::new();
            for Field { name, values } in fields {
                let values = rows().map(|&(_, province)| Labels::normalised(values.get(province)));
                names.entry(values.collect()).or_default().push(&**name);
            }
            names
        };
        let is_untitled = self.table.title(column).is_empty();
        let is_data = |name: &&str| {
            is_like_measure(name)
                || is_like_description(name)
                || is_untitled && !is_like_district(name)
        };
        let cell = |row| self.table.sheet.cell(row, column);
        let copies_field = || {
            let cells = Vec::from_iter(rows().map(|&(row, _)| Labels::normalised(cell(row))));
            let names = self.fields_by_values.get_or_init(fields_by_values).get(&cells);
            names.into_iter().flatten().any(is_data)
        };
        let is_voters = |&(row, at): &(usize, usize)| {
            whole_number(cell(row), 0) == Ok(instance.voters()[at] as i64)
        };
        // Numbers as small as districts can be the same by chance.
        !self.is_at_most(column, instance.districts())
            && (self.node_rows.iter().all(is_voters) || copies_field())
    }

    /// Whether the title says that the column is about the nodes. Any node field may hold a plan,
    /// so it is passed over only if it never varies, or if another title suggests districts.
    fn describes_nodes(&self, column: usize) -> bool {
        let title = self.table.title(column);
        let is_passed_over = |Field { values, .. }: &Field| {
            self.has_district_title || values.iter().all(|value| value == values.get(0))
        };
        is_like_description(title)
            || is_like_id(title)
            || !is_like_district(title) && self.table.nodes.field(title).is_some_and(is_passed_over)
    }

    /// Two columns of numbers must be equal. Labels need only group the nodes in the same way.
    fn is_same_plan(&self, column: usize, districts: &DistrictCells, other: usize) -> bool {
        let others = self.read(other);
        let mut pairs = (self.cells(column).map(|cell| districts.number(cell)))
            .zip(self.cells(other).map(|cell| others.number(cell)));
        if !others.has_labels() {
            return pairs.all(|(a, b)| a == b);
        }
        let (mut forward, mut backward) = (HashMap::new(), HashMap::new());
        pairs.all(|(a, b)| {
            a.is_some() == b.is_some()
                && *forward.entry(a).or_insert(b) == b
                && *backward.entry(b).or_insert(a) == a
        })
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.node_rows.iter().map(move |&(row, _)| self.table.sheet.cell(row, column))
    }

    fn is_at_most(&self, column: usize, limit: usize) -> bool {
        self.cells(column).all(|cell| district_number(cell, 0).is_some_and(|n| n <= limit as i64))
    }

    fn titled(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        self.columns.iter().copied().filter(|&column| test(self.table.title(column))).collect()
    }

    /// A title that two columns share does not pick either, but a number does.
    fn choices(&self, columns: &[usize]) -> Message {
        let choice =
            |&column: &usize| match self.titled(|title| title == self.table.title(column))[..] {
                [_] => self.table.column_name(column),
                _ => (column + 1).to_string(),
            };
        let choices = listed(columns.iter().map(choice));
        Mention::Choose(Setting::DistrictField, format!("one of the columns {choices}")).into()
    }
}
