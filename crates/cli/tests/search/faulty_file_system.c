/* Preloaded into gapless, it gives the file system the faults that these variables name.
   A call that fails has the error number FAULT.
     NO_LOCK, NO_SYNC   locks fail; the syncing of directories fails
     NTH                that call fails, of all to fsync and rename
     OUTAGE             fsync fails while this file exists
     GATE, GATED        fsync waits while the file GATE exists, on the paths that contain GATED
   Each call to fsync and rename adds a byte to the file "calls", if there is one. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int fail(void) {
    errno = atoi(getenv("FAULT"));
    return -1;
}

static int exists(const char *variable) {
    return getenv(variable) && access(getenv(variable), F_OK) == 0;
}

static int is_nth(void) {
    static _Atomic int calls;
    int log = open("calls", O_WRONLY | O_APPEND);
    if (log >= 0 && write(log, ".", 1)) close(log);
    return getenv("NTH") && ++calls == atoi(getenv("NTH"));
}

int flock(int file, int operation) {
    if (getenv("NO_LOCK")) return fail();
    return ((int (*)(int, int))dlsym(RTLD_NEXT, "flock"))(file, operation);
}

int fsync(int file) {
    struct stat status;
    char link[64], path[4096] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    if (readlink(link, path, sizeof path - 1) < 0) return -1;
    while (exists("GATE") && strstr(path, getenv("GATED"))) usleep(5000);
    if (getenv("NO_SYNC") && fstat(file, &status) == 0 && S_ISDIR(status.st_mode)) return fail();
    if (is_nth() || exists("OUTAGE")) return fail();
    return ((int (*)(int))dlsym(RTLD_NEXT, "fsync"))(file);
}

int rename(const char *from, const char *to) {
    if (is_nth()) return fail();
    return ((int (*)(const char *, const char *))dlsym(RTLD_NEXT, "rename"))(from, to);
}
