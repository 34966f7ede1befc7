//! Reading and drawing graphs in the formats that people use.
