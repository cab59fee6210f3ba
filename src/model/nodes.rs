use std::borrow::Cow;

/// What a graph file says of its provinces besides voters and borders.
#[derive(Clone, Debug, Default)]
pub struct Nodes {
    /// `None` if the nodes are called 1 to N.
    pub ids: Option<Vec<String>>,
    /// East and north, if every node has them. For drawing only.
    pub positions: Option<Vec<[f64; 2]>>,
}

impl Nodes {
    pub fn id(&self, province: usize) -> Cow<'_, str> {
        match &self.ids {
            Some(ids) => ids[province].as_str().into(),
            None => (province + 1).to_string().into(),
        }
    }
}
