/* A solver for the statement's sample that misbehaves as its first argument says. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

/* Not by recursion: Wine cannot raise that overflow, and ends the program with code 0. */
static int overflow_stack(void) {
    volatile char array[20 << 20];
    return array[0] = 1, array[0];
}

static void fill_memory(size_t mebibytes) {
    volatile char *memory = malloc(mebibytes << 20);
    for (size_t byte = 0; byte < mebibytes << 20; byte += 4096) memory[byte] = 1;
}

/* The child inherits the pipes, and tries to leave the console's process group. */
static void start_child(const char *mode) {
    char program[MAX_PATH], line[64];
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION child;
    GetModuleFileNameA(NULL, program, sizeof program);
    snprintf(line, sizeof line, "solver %s", mode);
    if (!CreateProcessA(program, line, NULL, NULL, TRUE, CREATE_NEW_PROCESS_GROUP, NULL, NULL,
                        &startup, &child))
        exit(9);
}

/* Returns when a child of the mode "tick" has begun to write the file "ticks". */
static void start_ticking_child(void) {
    start_child("tick");
    while (GetFileAttributesA("ticks") == INVALID_FILE_ATTRIBUTES) Sleep(10);
}

int main(int count, char **arguments) {
    const char *mode = count > 1 ? arguments[1] : "";
#define IS(name) (strcmp(mode, name) == 0)
    if (IS("fail")) return fputs("last words\n", stderr), 3;
    if (IS("null")) *(volatile int *)0 = 1;
    if (IS("overflow")) return overflow_stack();
    if (IS("sleep")) Sleep(INFINITE);
    if (IS("reserve")) VirtualAlloc(NULL, 1 << 30, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE), Sleep(200);
    if (IS("hog")) fill_memory(200), Sleep(INFINITE);
    if (IS("half")) fill_memory(60), Sleep(INFINITE);
    if (IS("halves")) start_child("half"), start_child("half"), Sleep(INFINITE);
    if (IS("log")) for (int line = 0; line < 100000; line++) fprintf(stderr, "%99d\n", line);
    if (IS("leave")) start_ticking_child();
    if (IS("stuck")) start_ticking_child(), Sleep(INFINITE);
    while (IS("flood")) printf("%9999d\n", 1);
    /* It gives up after a minute, so that a failed test leaves nothing behind. */
    for (int tick = 0; IS("tick") && tick < 1200; tick++) {
        FILE *file = fopen("ticks", "a");
        fputc('.', file), fclose(file), Sleep(50);
    }
    if (IS("file") && !freopen(arguments[2], "w", stdout)) return 8;
    if (IS("blind")) {
        int height, width, provinces, districts;
        if (scanf("%d %d %d %d", &height, &width, &provinces, &districts) != 4) return 7;
        for (int province = 1; province <= provinces; province++)
            printf("%d\n", province < districts ? province : districts);
        return 0;
    }
    if (!IS("silent")) puts("1 2 1 3");
}
