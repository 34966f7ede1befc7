//! `gapless search` and the commands around it, run as a user runs them.
#![cfg(unix)]

mod checkpoints;
mod classes;
mod clusters;
mod edited;
mod estimate;
mod forgeries;
mod interruptions;
mod kernel;
mod resharding;
mod results;
mod shards;
mod submit;
mod support;
mod verify;
