#include "compute/audit/digest.h"

#include "compute/formats/answer_file.h"

#include <fcntl.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <unistd.h>

static void finish(char hex[DIGEST_ROOM], struct sha256_ctx *state)
{
    uint8_t bytes[SHA256_DIGEST_SIZE];
    sha256_digest(state, sizeof bytes, bytes);
    base16_encode_update(hex, sizeof bytes, bytes);
    hex[DIGEST_ROOM - 1] = '\0';
}

void digest_of_bytes(char hex[DIGEST_ROOM], const char *bytes, size_t count)
{
    struct sha256_ctx state;
    sha256_init(&state);
    sha256_update(&state, count, (const uint8_t *)bytes);
    finish(hex, &state);
}

bool digest_of_descriptor(char hex[DIGEST_ROOM], int descriptor)
{
    struct sha256_ctx state;
    sha256_init(&state);
    uint8_t piece[1 << 16];
    ssize_t got;
    for (off_t offset = 0; (got = pread(descriptor, piece, sizeof piece, offset)) > 0;
         offset += got)
        sha256_update(&state, (size_t)got, piece);
    finish(hex, &state);
    return got == 0;
}

bool digest_of_path(char hex[DIGEST_ROOM], const char *path)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool done = digest_of_descriptor(hex, descriptor);
    close(descriptor);
    return done;
}

static struct element *monic_copy(const struct element *element, const struct field *field)
{
    struct vector coefficients;
    vector_copy(&coefficients, &element->coefficients, field);
    vector_make_monic(&coefficients, element_first(element), field);
    return element_like(element, coefficients);
}

void digest_of_claim(char hex[DIGEST_ROOM], const struct problem *problem)
{
    struct memory_mark mark;
    memory_mark(&mark);
    struct elements basis = {0};
    for (size_t i = 0; i < problem->goals.count; i++)
        if (!element_is_zero(problem->goals.items[i]))
            PUSH(basis, monic_copy(problem->goals.items[i], problem->ring.field));
    elements_sort(&basis, &problem->order);

    struct sink text;
    struct speller speller;
    sink_init_memory(&text);
    speller_init(&speller, &problem->ring, &problem->table);
    spell_header(&text, &problem->ring);
    spell_elements(&text, &basis, &speller);
    digest_of_bytes(hex, text.bytes, text.count);
    memory_release(&mark);
}
