//! What the user has said about the columns of an instance's plans.

/// An instance carries this because `check_output` is given nothing else. Only readers of plans use it.
#[derive(Clone, Debug, Default)]
pub struct PlanColumns {
    /// Whether the user named the field that the nodes' ids are from.
    pub ids_are_chosen: bool,
    /// The column of a table, or the node field, that holds the districts.
    pub districts: Option<String>,
}
