/* Decoding, and the places that errors name. */
#include "tests/unit/formats/reading.h"

static void columns_count_characters(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"α,β\r\n0\r\nα·β − γ", "f:3:7: 'γ' is not"},
        {"\ufeffx x", "f:1:3: expected a comma"},
        {"x\r0\r\rx ☃", "f:4:3: expected an operator or a comma, found the character U+2603"},
        {"x₁,x'\n0\nx₁×x'", "x₁*x'"},
    };
    check_examples("", examples, COUNT(examples));
}

static void only_comments_may_hold_other_bytes(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"x, # \xe2\n1", "x; 1"},
        {"x+\xe9", "f:3:3: this byte is not UTF-8"},
        {"x+\xc0\xb1", "f:3:3: this byte is not UTF-8"},
        {"x+\xed\xa0\x80", "f:3:3: this byte is not UTF-8"},
        {"x+\xe2\x88", "f:3:3: this byte is not UTF-8"},
    };
    check_examples("x\n0\n", examples, COUNT(examples));
}

#define OUTCOME(literal) outcome_of_bytes(literal, sizeof literal - 1)

static void zero_bytes_end_nothing(void **state)
{
    (void)state;
    assert_outcome(OUTCOME("x\n0\nx, #\0\0\n1"), "x; 1");
    assert_outcome(OUTCOME("x\n0\nx+1\0+1"), "f:3:4: this byte");
}

static void utf16_has_pairs_and_may_be_cut_short(void **state)
{
    (void)state;
    assert_outcome(OUTCOME("\x35\xd8\x65\xdc\n\0"
                           "7\0\n\0\x35\xd8\x65\xdc"),
                   "\U0001d465");
    assert_outcome(OUTCOME("\xfe\xff\0x\0\n\0"
                           "7\0\n\xd8\x35"),
                   "f:3:1: this byte");
    assert_outcome(OUTCOME("\xff\xfex\0\n\0"
                           "7\0\n\0x"),
                   "f:3:1: this byte");
}

static void every_character_survives_encoding(void **state)
{
    (void)state;
    for (uint32_t character = 0; character <= 0x10ffff; character++) {
        char bytes[4];
        size_t size = (size_t)(unicode_encode(bytes, character) - bytes), length;
        bool is_surrogate = character >= 0xd800 && character <= 0xdfff;
        assert_int_equal(unicode_decode(&length, bytes, size),
                         is_surrogate ? UNICODE_INVALID : character);
        assert_int_equal(length, is_surrogate ? 1 : size);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_count_characters),
        cmocka_unit_test(only_comments_may_hold_other_bytes),
        cmocka_unit_test(zero_bytes_end_nothing),
        cmocka_unit_test(utf16_has_pairs_and_may_be_cut_short),
        cmocka_unit_test(every_character_survives_encoding),
    };
    return cmocka_run_group_tests(tests, begin_tests, end_tests);
}
