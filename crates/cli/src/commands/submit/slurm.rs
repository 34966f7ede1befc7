//! Slurm's own commands.

use std::{
    env,
    io::{self, Write},
    process::{Command, Stdio},
};

use crate::{failure::Failure, meter::say, shell::quoted};

/// Slurm's default `MaxArraySize`.
const USUAL_ARRAY_SIZE: u32 = 1001;

pub struct Slurm {
    dry_run: bool,
    /// Once a job is queued, only its cluster: jobs cannot depend on those of another.
    clusters: Option<String>,
    /// The numbers of the jobs so far.
    pub jobs: Vec<String>,
    /// Whether a job that was waited for has failed.
    pub has_failed: bool,
}

impl Slurm {
    pub fn new(dry_run: bool, clusters: Option<String>) -> Self {
        Self {
            dry_run,
            clusters,
            jobs: Vec::new(),
            has_failed: false,
        }
    }

    fn cluster_option(&self) -> Option<String> {
        (self.clusters.as_ref()).map(|names| format!("--clusters={names}"))
    }

    /// The most tasks that an array may have, on whichever cluster gets it.
    pub fn array_size(&self) -> u32 {
        let size_on = |cluster: Option<&str>| {
            let mut command = Command::new("scontrol");
            command.args(cluster.map(|name| format!("--clusters={name}")));
            let output = command.args(["show", "config"]).output();
            let config = output.map_or(Vec::new(), |output| output.stdout);
            array_size_in(&String::from_utf8_lossy(&config))
        };
        // scontrol takes one cluster at a time, and does not read sbatch's variable.
        let mut variables = ["SLURM_CLUSTERS", "SBATCH_CLUSTERS"]
            .map(env::var)
            .into_iter()
            .flatten();
        let names = (self.clusters.clone()).or_else(|| variables.find(|names| !names.is_empty()));
        let names = names.iter().flat_map(|names| names.split(','));
        (names.map(Some).map(size_on).min()).unwrap_or_else(|| size_on(None))
    }

    /// ` on cluster NAME`, if sbatch has named one.
    pub fn place(&self) -> String {
        (self.clusters.as_ref()).map_or(String::new(), |name| format!(" on cluster {name}"))
    }

    /// Queues a job. `words` end with the script and its arguments.
    pub fn submit(&mut self, words: Vec<String>) -> Result<(), Failure> {
        let words = Vec::from_iter(self.cluster_option().into_iter().chain(words));
        if self.dry_run {
            let words: Vec<_> = words.iter().map(|word| quoted(word)).collect();
            writeln!(io::stdout(), "sbatch {}", words.join(" "))?;
            self.jobs.push(match self.jobs.len() {
                0 => "JOB".to_owned(),
                earlier => format!("JOB{}", earlier + 1),
            });
            return Ok(());
        }
        let mut sbatch = Command::new("sbatch");
        // These would make the last job an array, or hold it back until the search has ended.
        sbatch
            .env_remove("SBATCH_ARRAY_INX")
            .env_remove("SBATCH_WAIT");
        let output = (sbatch.args(words).stderr(Stdio::inherit()).output()).map_err(|error| {
            self.cancel();
            Failure::failed(format_args!("cannot run Slurm's sbatch: {error}"))
        })?;
        // The last line is `number` or `number;cluster`.
        let reply = String::from_utf8_lossy(&output.stdout);
        let mut fields = reply.lines().last().unwrap_or_default().split(';');
        let Some(number) = fields.next().and_then(|number| number.parse::<u64>().ok()) else {
            self.cancel();
            return Err(Failure::failed("sbatch did not accept a job"));
        };
        // The environment can choose a cluster too, and each cluster numbers its own jobs.
        if let Some(cluster) = fields.next() {
            self.clusters = Some(cluster.to_owned());
        }
        self.jobs.push(number.to_string());
        self.has_failed = !output.status.success();
        Ok(())
    }

    /// Half a submission would run into the next try.
    fn cancel(&self) {
        if self.jobs.is_empty() {
            return;
        }
        let words = Vec::from_iter(self.cluster_option().into_iter().chain(self.jobs.clone()));
        let mut scancel = Command::new("scancel");
        // Such variables make it pass over jobs in silence.
        for (name, _) in
            env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"SCANCEL_"))
        {
            scancel.env_remove(name);
        }
        let status = scancel.args(&words).status();
        let jobs = self.jobs.join(" ");
        let words = Vec::from_iter(words.iter().map(|word| quoted(word)));
        say(&match status.is_ok_and(|status| status.success()) {
            true => format!("canceled what was already queued{}: {jobs}", self.place()),
            false => format!(
                "warning: before you try again, run: scancel {}",
                words.join(" ")
            ),
        });
    }
}

/// From the output of `scontrol show config`.
fn array_size_in(config: &str) -> u32 {
    let value = |name: &str| {
        let rest = config.split_once(name)?.1.trim_start().strip_prefix('=')?;
        rest.split([',', '\n']).next()?.trim().parse::<u32>().ok()
    };
    let size = value("MaxArraySize").unwrap_or(USUAL_ARRAY_SIZE);
    size.min(value("max_array_tasks").unwrap_or(size))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_array_keeps_to_both_limits() {
        let size = "MaxArraySize            = 5000\nMaxJobCount = 9\n";
        let tasks = format!("{size}SchedulerParameters = defer,max_array_tasks=100,x=1\n");
        assert_eq!(["", size, &tasks].map(array_size_in), [1001, 5000, 100]);
    }
}
