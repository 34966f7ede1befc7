//! A graph in the forms that the stages take. Each is made when a stage first needs it, since most
//! graphs of a search are colored as matrices.

use std::cell::OnceCell;

use gapless_graph::BitMatrix;

use crate::basics::Incidence;

#[derive(Default)]
pub struct Subject<'a> {
    pub matrix: Option<&'a BitMatrix>,
    graph: OnceCell<Incidence<'a>>,
    sides: OnceCell<Option<Vec<bool>>>,
}

impl<'a> Subject<'a> {
    pub fn graph(&self) -> &Incidence<'a> {
        (self.graph).get_or_init(|| Incidence::of_matrix(self.matrix.expect("it has one form")))
    }

    /// `None` unless the graph is simple and bipartite.
    pub fn sides(&self) -> Option<&[bool]> {
        let sides = || self.graph().is_simple().then(|| self.graph().sides())?;
        self.sides.get_or_init(sides).as_deref()
    }
}

impl<'a> From<Incidence<'a>> for Subject<'a> {
    fn from(graph: Incidence<'a>) -> Self {
        Self {
            graph: graph.into(),
            ..Self::default()
        }
    }
}

impl<'a> From<&'a BitMatrix> for Subject<'a> {
    fn from(matrix: &'a BitMatrix) -> Self {
        Self {
            matrix: Some(matrix),
            ..Self::default()
        }
    }
}
