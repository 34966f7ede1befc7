//! Parallel, resumable searches and their result files.
