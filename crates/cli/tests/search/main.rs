//! `gapless search` and the commands around it, run as a user runs them.
#![cfg(unix)]

mod checkpoints;
mod classes;
mod edited;
mod environment;
mod estimate;
mod file_systems;
mod forgeries;
mod interruptions;
mod json;
mod kernel;
mod resharding;
mod results;
mod second_runs;
mod shards;
mod submit;
mod support;
mod verify;
