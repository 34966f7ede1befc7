/* Preloaded into gapless, it makes locks and the syncing of directories fail with FAULT. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

static int fail(void) {
    errno = atoi(getenv("FAULT"));
    return -1;
}

int flock(int file, int operation) { return fail(); }

int fsync(int file) {
    struct stat status;
    if (getenv("NO_SYNC") && fstat(file, &status) == 0 && S_ISDIR(status.st_mode)) return fail();
    return ((int (*)(int))dlsym(RTLD_NEXT, "fsync"))(file);
}
