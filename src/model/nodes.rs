//! The ids, fields and positions of a graph's nodes.

use std::borrow::Cow;

use super::Labels;

/// What a graph file says of its provinces besides voters and borders.
#[derive(Clone, Debug, Default)]
pub struct Nodes {
    pub fields: Vec<Field>,
    /// Which of the fields names the nodes. Without one, they are called 1 to N.
    pub ids: Option<usize>,
    /// East and north, if every node has them. For drawing only.
    pub positions: Option<Vec<[f64; 2]>>,
}

/// One field of the nodes. In a large graph, one that can neither name the nodes nor is asked for
/// has the values of the first nodes only.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    /// Empty where a node has none.
    pub values: Labels,
}

impl Nodes {
    pub fn id_field(&self) -> Option<&Field> {
        self.ids.map(|index| &self.fields[index])
    }

    pub fn id(&self, province: usize) -> Cow<'_, str> {
        match self.id_field() {
            Some(field) => field.values.get(province).into(),
            None => (province + 1).to_string().into(),
        }
    }

    pub fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }
}

/// What the user has said about the columns of an instance's plans.
///
/// An instance carries this because `check_output` is given nothing else. Only readers of plans use it.
#[derive(Clone, Debug, Default)]
pub struct PlanColumns {
    /// Whether the user named the field that the nodes' ids are from.
    pub ids_are_chosen: bool,
    /// The column of a table, or the node field, that holds the districts.
    pub districts: Option<String>,
}
