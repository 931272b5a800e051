/*
 * Runs before the .NET runtime starts, and replaces the process with the build that suits the processor.
 *
 * The AOT compiler fixes the vector width for a whole program, so Linux on x64 has two builds side by side. Both
 * contain this file, and so either may be named in a job that runs on any node of a cluster. exec keeps the process's
 * number, arguments, files and environment, so signals and exit codes need no passing on.
 */
#include <cpuid.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#define FOR_AVX2 "stablesim"
#define FOR_AVX512 "stablesim-avx512"

/* The level of x86-64 that this build was compiled for, BUILD_LEVEL, comes from Native.props. */
enum level { BEFORE_AVX2 = 2, AVX2 = 3, AVX512 = 4 };

/* The linker's --wrap=main starts __wrap_main, and gives the runtime's own main this name. */
int __real_main(int argc, char **argv);

static bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

/* The highest level whose instructions the processor has, and whose registers the kernel saves. */
static enum level processor_level(void)
{
    const unsigned ymm_state = 0x06, zmm_state = 0xE6;
    unsigned a, b, c, d, saved, features;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !has_all(c, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C | bit_MOVBE)
        || !__get_cpuid_count(7, 0, &a, &features, &c, &d))
        return BEFORE_AVX2;

    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if (!has_all(saved, ymm_state) || !has_all(features, bit_AVX2 | bit_BMI | bit_BMI2))
        return BEFORE_AVX2;

    const unsigned avx512 = bit_AVX512F | bit_AVX512BW | bit_AVX512CD | bit_AVX512DQ | bit_AVX512VL;
    return has_all(saved, zmm_state) && has_all(features, avx512) ? AVX512 : AVX2;
}

/* The same variable turns AVX-512 off in the build that runs on .NET. */
static bool avx512_is_turned_off(void)
{
    const char *setting = getenv("DOTNET_EnableAVX512");
    return setting != NULL && strcmp(setting, "0") == 0;
}

/* Becomes the named file beside this executable, wherever a link to it lies. It returns only if that fails. */
static void become(const char *name, char **argv)
{
    char path[PATH_MAX + sizeof FOR_AVX512];
    ssize_t length = readlink("/proc/self/exe", path, PATH_MAX);
    if (length <= 0 || length == PATH_MAX)
        return;

    path[length] = '\0';
    char *own_name = strrchr(path, '/') + 1;

    /* One build copied over the other would start itself for ever. */
    if (strcmp(own_name, name) != 0) {
        strcpy(own_name, name);
        execv(path, argv);
    }
}

int __wrap_main(int argc, char **argv)
{
    enum level level = processor_level();
    if (level == BEFORE_AVX2) {
        fputs("stablesim: this processor has no AVX2, which the native build needs. The tool package for .NET runs on\n"
              "any processor and gives the same results; docs/install.md says how to get it. On a cluster, choose\n"
              "newer nodes with sbatch's --constraint or --exclude.\n", stderr);
        return EXIT_FAILURE;
    }

    enum level wanted = avx512_is_turned_off() ? AVX2 : level;
    if (wanted != BUILD_LEVEL)
        become(wanted == AVX512 ? FOR_AVX512 : FOR_AVX2, argv);

    if (level < BUILD_LEVEL) {
        fputs("stablesim: this processor has no AVX-512, and the build for it, '" FOR_AVX2 "', is not beside '" FOR_AVX512
              "'.\nUnpack the whole archive into one folder.\n", stderr);
        return EXIT_FAILURE;
    }

    /* ps, top and killall should know the tool by one name. */
    prctl(PR_SET_NAME, FOR_AVX2);
    return __real_main(argc, argv);
}
