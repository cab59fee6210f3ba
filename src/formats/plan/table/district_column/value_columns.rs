//! The columns beside the ids, and what the title and the cells of each say about it.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::formats::plan::district_cells::{DistrictCells, district_number};
use crate::formats::plan::table::header::Table;
use crate::formats::plan::table::keys::IdColumn;
use crate::formats::plan::titles::{
    is_like_description, is_like_district, is_like_id, is_like_index, is_like_measure,
    is_like_plan, is_like_rank, mentions_measure,
};
use crate::formats::text::whole_number::{Refusal, whole_number};
use crate::model::{Field, Labels};

/// A column with more different values than this, for each district, holds names or quantities.
const MAX_VALUES_PER_DISTRICT: usize = 10;

pub struct ValueColumns<'a> {
    pub table: &'a Table<'a>,
    /// The first row of each province that has one, and that province.
    node_rows: Vec<(usize, usize)>,
    pub all: Vec<usize>,
    has_district_title: bool,
    /// The names of the node fields, by their values in the rows that all of them have.
    fields_by_values: OnceCell<HashMap<Vec<&'a str>, Vec<&'a str>>>,
}

impl<'a> ValueColumns<'a> {
    pub fn new(table: &'a Table<'a>, ids: &IdColumn) -> Self {
        let mut is_seen = vec![false; table.instance.provinces()];
        let node_rows = table
            .rows()
            .filter(|&row| table.has_header() || row >= table.first_node_row)
            .filter_map(|row| Some((row, ids.province(row)?)))
            .filter(|&(_, province)| !std::mem::replace(&mut is_seen[province], true))
            .collect();
        let all = Vec::from_iter(table.columns().filter(|&column| column != ids.column));
        let fields_by_values = OnceCell::new();
        let columns = Self { table, node_rows, all, has_district_title: false, fields_by_values };
        let has_district_title =
            columns.titled(is_like_district).iter().any(|&at| !columns.holds_data(at));
        Self { has_district_title, ..columns }
    }

    /// Whether the user should hear of it, if it is not the column that was read.
    pub fn looks_like_plan(&self, column: usize) -> bool {
        let is_all_districts =
            self.count_within(column, self.district_numbers()) == self.node_rows.len();
        let is_about_nodes = || self.holds_data(column) || self.describes_nodes(column);
        !self.is_filler(column)
            && (is_like_district(self.table.title(column))
                || !self.holds_ids(column) && (is_all_districts || !is_about_nodes()))
    }

    pub fn read(&self, column: usize) -> DistrictCells {
        let Table { instance, numbering, .. } = self.table;
        DistrictCells::new(self.cells(column), instance.districts(), *numbering)
    }

    pub fn varies(&self, column: usize) -> bool {
        let first = self.cells(column).next();
        self.cells(column).any(|cell| Some(cell) != first)
    }

    /// Whether it never varies, like a seed or an author, and is no plan of a single district.
    pub fn is_filler(&self, column: usize) -> bool {
        let is_plan = || {
            is_like_plan(self.table.title(column))
                && self.often_has(column, self.district_numbers())
        };
        !self.varies(column) && !is_plan()
    }

    /// Whether the column numbers the rows, or names the nodes a second time.
    pub fn holds_ids(&self, column: usize) -> bool {
        let (table, title) = (self.table, self.table.title(column));
        // With a district for each province, districts look like row numbers.
        let may_count_rows = table.instance.districts() < table.instance.provinces()
            && (column == 0 || is_like_index(title) || is_like_rank(title));
        let is_meant_as_ids = |ids: &IdColumn| {
            may_count_rows || !ids.is_small || ids.key.is_called(title) || is_like_id(title)
        };
        // R calls a vector of districts x.
        let is_index = column == 0 && table.has_header() && is_like_index(title) && title != "x";
        is_index && self.all.len() > 1
            || table.ids_in(column).any(|ids| ids.is_complete() && is_meant_as_ids(ids))
    }

    /// Whether the column holds quantities or names. Its cells decide for a title like `votes_senate`.
    pub fn holds_data(&self, column: usize) -> bool {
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
    pub fn often_has(&self, column: usize, numbers: Range<i64>) -> bool {
        4 * self.count_within(column, numbers) >= self.node_rows.len()
    }

    /// Whether it has fractions, very many values, or a new one in nearly every row without being a
    /// numbering.
    pub fn is_too_varied(&self, column: usize) -> bool {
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
    pub fn describes_nodes(&self, column: usize) -> bool {
        let title = self.table.title(column);
        let is_passed_over = |Field { values, .. }: &Field| {
            self.has_district_title || values.iter().all(|value| value == values.get(0))
        };
        is_like_description(title)
            || is_like_id(title)
            || !is_like_district(title) && self.table.nodes.field(title).is_some_and(is_passed_over)
    }

    /// Two columns of numbers must be equal. Labels need only group the nodes in the same way.
    pub fn is_same_plan(&self, column: usize, districts: &DistrictCells, other: usize) -> bool {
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

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.node_rows.iter().map(move |&(row, _)| self.table.sheet.cell(row, column))
    }

    fn is_at_most(&self, column: usize, limit: usize) -> bool {
        self.cells(column).all(|cell| district_number(cell, 0).is_some_and(|n| n <= limit as i64))
    }

    pub fn titled(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        self.all.iter().copied().filter(|&column| test(self.table.title(column))).collect()
    }
}
