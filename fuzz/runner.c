/* Runs a harness on the files named, without a fuzzer. */
#include "core/io/file.h"
#include "fuzz/harness.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        int descriptor = open(argv[i], O_RDONLY | O_CLOEXEC);
        struct stream stream;
        stream_open_file(&stream, &(struct open_file){descriptor, UNKNOWN_SIZE});
        struct bytes bytes = stream_peek(&stream, SIZE_MAX / 4);
        /* An exact copy, so that AddressSanitizer sees a read past the end. */
        uint8_t *copy = stream_failed(&stream) ? NULL : malloc(max_u64(bytes.size, 1));
        if (copy == NULL) {
            fprintf(stderr, "%s: %s\n", argv[i], stream.failure.message);
            return 2;
        }
        LLVMFuzzerTestOneInput(memcpy(copy, bytes.data, bytes.size), bytes.size);
        free(copy);
        stream_close(&stream);
        close(descriptor);
    }
    printf("%s: %d inputs ran\n", text_base_name(argv[0]), argc - 1);
    return EXIT_SUCCESS;
}
