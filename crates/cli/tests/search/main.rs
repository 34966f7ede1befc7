//! `gapless search` and the commands around it, run as a user runs them.
#![cfg(unix)]

mod checkpoints;
mod classes;
mod forgeries;
mod interruptions;
mod kernel;
mod results;
mod shards;
mod submit;
mod support;
mod verify;
