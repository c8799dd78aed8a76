/* SHA-256 in hexadecimal, as the log holds it. */
#ifndef COMPUTE_AUDIT_DIGEST_H
#define COMPUTE_AUDIT_DIGEST_H

#include "compute/tasks/problem.h"

enum { DIGEST_ROOM = 65 };

void digest_of_bytes(char hex[DIGEST_ROOM], const char *bytes, size_t count);

/* Of the whole of a regular file. Returns false if it cannot be read. */
bool digest_of_descriptor(char hex[DIGEST_ROOM], int descriptor);
bool digest_of_path(char hex[DIGEST_ROOM], const char *path);

/* Of the claim in the problem's goals, made monic, sorted and freed of zeros. So a reduced basis
 * has the digest of the answer file of `gb`, whichever solver printed it. */
void digest_of_claim(char hex[DIGEST_ROOM], const struct problem *problem);

#endif
