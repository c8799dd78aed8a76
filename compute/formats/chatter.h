/* What systems print around a result: banners, prompts with their input, comments and farewells. */
#ifndef COMPUTE_FORMATS_CHATTER_H
#define COMPUTE_FORMATS_CHATTER_H

#include "compute/formats/text.h"

/* Blanks it. Fails where the text shows that the other system failed, or left elements out. */
void chatter_remove(const struct text *text);

#endif
