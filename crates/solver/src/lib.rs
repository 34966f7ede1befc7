//! Interval edge colorers, for one graph or a family at a time.
