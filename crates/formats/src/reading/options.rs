//! What a user can say about an input.

use encoding_rs::Encoding;
use std::str::FromStr;

/// The flags that settle a doubt. `F` is [`Form`] or [`TaskForm`].
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions<F = Form> {
    /// `--from`. A reader that is named is less strict.
    pub form: Option<F>,
    /// `--header` or `--no-header`: whether the first row holds headings or counts.
    pub header: Option<bool>,
    /// `--counts` or `--no-counts`: whether a column of whole numbers says how often a pair occurs.
    pub counts: Option<bool>,
    /// `--charset`, for a text without a byte-order mark. The default is UTF-8.
    pub charset: Option<Charset>,
    /// `--exact-names`: each name stands for one thing, and another spelling for another.
    pub exact_names: bool,
    /// `--multigraph`: an edge that comes again is another edge.
    pub multigraph: bool,
    /// `--undirected`: an arc is an edge.
    pub undirected: bool,
}

impl<F: Copy> ReadOptions<F> {
    pub(crate) fn with_form(mut self, form: impl Into<Option<F>>) -> Self {
        self.form = form.into();
        self
    }

    pub(crate) fn with_header(mut self, header: impl Into<Option<bool>>) -> Self {
        self.header = header.into();
        self
    }

    pub(crate) fn with_counts(mut self, counts: impl Into<Option<bool>>) -> Self {
        self.counts = counts.into();
        self
    }
}

/// An encoding of text, parsed from a name such as `cp1252`.
#[derive(Clone, Copy, Debug)]
pub struct Charset(pub(crate) &'static Encoding);

impl Charset {
    /// Windows' western code page, in which any bytes are text.
    pub const CP1252: Self = Self(&encoding_rs::WINDOWS_1252_INIT);
}

impl FromStr for Charset {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let known = Encoding::for_label_no_replacement(name.as_bytes());
        (known.map(Self)).ok_or("give a name such as cp1252, latin2, shift_jis or utf-16le")
    }
}

/// The ways to write one kind of input.
pub trait Forms: Copy + Default + PartialEq + Send + Sync + 'static {
    /// Each form, its word after `--from`, and what it is.
    const ALL: &'static [(Self, &'static str, &'static str)];
}

/// A way to write a graph. GraphML and node-link JSON are never in doubt, and need no name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "`ALL` describes them")]
pub enum Form {
    #[default]
    Graph6,
    Multig,
    Edges,
    Bipartite,
    Adjlist,
    Neighbors,
    Matrix,
    Biadjacency,
    Dimacs,
}

impl Forms for Form {
    #[rustfmt::skip]
    const ALL: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Graph6, "graph6", "graph6 or sparse6 strings"),
        (Self::Multig, "multig", "the lines of nauty's multig -T"),
        (Self::Edges, "edges", "an edge list"),
        (Self::Bipartite, "bipartite", "an edge list in which a name in both columns is two vertices"),
        (Self::Adjlist, "adjlist", "adjacency lists, each after its vertex"),
        (Self::Neighbors, "neighbors", "the neighbors of each vertex in turn, as in METIS"),
        (Self::Matrix, "matrix", "an adjacency matrix"),
        (Self::Biadjacency, "biadjacency", "a matrix whose rows and columns are the two sides"),
        (Self::Dimacs, "dimacs", "DIMACS"),
    ];
}

/// A way to write tasks. A table is known by its header, and needs no name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "`ALL` describes them")]
pub enum TaskForm {
    #[default]
    Notation,
    Pairs,
    Make,
}

impl Forms for TaskForm {
    #[rustfmt::skip]
    const ALL: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Notation, "notation", "the paper's notation, as in `dry(wash) nap`"),
        (Self::Pairs, "pairs", "tsort's pairs, in which `wash dry` puts wash first"),
        (Self::Make, "make", "make's rules, as in `dry: wash`"),
    ];
}
