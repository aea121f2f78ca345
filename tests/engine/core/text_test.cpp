#include "engine/core/single_line.h"
#include "engine/core/text.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

#include <QString>

namespace diorama {

namespace {

using namespace std::string_literals;

TEST(Text, ReadsMarkedEncodingsAsUtf8) {
    EXPECT_EQ(must(textToUtf8("\xEF\xBB\xBF{é")), "{é");
    EXPECT_EQ(must(textToUtf8("\xFF\xFE{\0\xE9\0\x3D\xD8\x00\xDE"s)), "{é😀");
    EXPECT_EQ(must(textToUtf8("\xFE\xFF\0{\0\xE9"s)), "{é");
    EXPECT_EQ(validUtf8("caf\xE9"), "café");
}

/// A brace, as a level begins with, and then characters of every length in UTF-8. None is a byte-order mark.
std::u32string randomCharacters(Dice& dice) {
    constexpr std::array<char32_t, 8> limits{0x7F, 0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0x10000, 0x10FFFF};
    std::u32string characters = U"{";
    for (int i = 0; i < 10; ++i) {
        characters += dice.pick(limits);
        characters += static_cast<char32_t>(1 + dice.below(0xD7FF));
        characters += static_cast<char32_t>(0x10000 + dice.below(0x100000));
    }
    return characters;
}

/// Each code unit as its bytes, in one order or the other.
template <class Unit>
std::string bytesOfUnits(const std::basic_string<Unit>& units, bool bigEndian) {
    std::string bytes;
    for (const Unit unit : units) {
        for (std::size_t i = 0; i < sizeof(Unit); ++i) {
            const std::size_t place = bigEndian ? sizeof(Unit) - 1 - i : i;
            bytes += static_cast<char>(unit >> (8 * place));
        }
    }
    return bytes;
}

TEST(Text, DecodesWhatQtEncodesAsUtf8) {
    forAllSeeds([](Dice& dice) {
        const std::u32string characters = randomCharacters(dice);
        const std::string utf8 = QString::fromStdU32String(characters).toStdString();

        EXPECT_TRUE(decodeUtf8(utf8) == characters);
        EXPECT_EQ(validUtf8(utf8), utf8);
    });
}

TEST(Text, ReadsMarkedUtf16AndUtf32InEitherByteOrderAsQtDoes) {
    forAllSeeds([](Dice& dice) {
        const std::u32string characters = randomCharacters(dice);
        const QString text = QString::fromStdU32String(characters);
        const bool bigEndian = dice.oneIn(2);

        EXPECT_EQ(must(textToUtf8(bytesOfUnits(u"\uFEFF" + text.toStdU16String(), bigEndian))), text.toStdString());
        EXPECT_EQ(must(textToUtf8(bytesOfUnits(U"\uFEFF" + characters, bigEndian))), text.toStdString());
    });
}

TEST(Text, RecognisesWideTextWithoutAMarkByItsAsciiStart) {
    for (const bool bigEndian : {false, true}) {
        EXPECT_EQ(must(textToUtf8(bytesOfUnits(u"{\"name\": \"é\"}"s, bigEndian))), "{\"name\": \"é\"}");
        EXPECT_EQ(must(textToUtf8(bytesOfUnits(U"{\"name\": \"é\"}"s, bigEndian))), "{\"name\": \"é\"}");
    }
    EXPECT_FALSE(hasMarkedEncoding("{\"name\": \"é\"}"));
    EXPECT_FALSE(hasMarkedEncoding(""));
}

TEST(Text, DamagedWideTextIsRefusedWithTheByteAtFault) {
    const std::u16string loneSurrogate{0xFEFF, u'a', 0xD83D, u'b'};
    const std::u32string beyondUnicode{0xFEFF, U'a', 0x110000};

    EXPECT_EQ(errorOf(textToUtf8(bytesOfUnits(loneSurrogate, false))), "byte 4: the UTF-16 text is damaged");
    EXPECT_EQ(errorOf(textToUtf8(bytesOfUnits(beyondUnicode, true))), "byte 8: the UTF-32 text is damaged");
}

TEST(Text, EachByteOfASequenceThatUtf8ForbidsReadsAsLatin1) {
    const std::array forbidden{
        "\xC0\xAF",             // A slash in two bytes.
        "\xE0\x9F\xBF",         // U+07FF in three.
        "\xF0\x8F\xBF\xBF",     // U+FFFF in four.
        "\xED\xA0\x80",         // A surrogate.
        "\xF4\x90\x80\x80",     // One past the last character.
        "\xF8\x88\x80\x80\x80", // Five bytes.
        "\xE2\x82",             // Cut short by the end.
        "\xE2\x82!",            // Cut short by another character.
        "\x80\xFF",
    };
    for (const char* bytes : forbidden) {
        EXPECT_EQ(validUtf8(bytes), QString::fromLatin1(bytes).toStdString());
    }
}

TEST(Text, AnyBytesBecomeTextThatQtTakesForValid) {
    forAllSeeds([](Dice& dice) {
        std::string bytes = "{";
        std::generate_n(std::back_inserter(bytes), 40, [&] { return static_cast<char>(0x70 + dice.below(0x90)); });

        const std::string valid = validUtf8(bytes);

        EXPECT_EQ(QString::fromStdString(valid).toStdString(), valid);
    });
}

TEST(Text, TheFirstConflictMarkerOfAnyKindIsNamedByItsLine) {
    EXPECT_EQ(errorOf(checkForConflictMarkers("<<<<<<< ours\n")), "line 1: a git conflict marker was left here");
    EXPECT_EQ(errorOf(checkForConflictMarkers("a\r\n=======\r\n<<<<<<< b")),
              "line 2: a git conflict marker was left here");
    EXPECT_EQ(errorOf(checkForConflictMarkers("a\nb\n>>>>>>>")), "line 3: a git conflict marker was left here");
}

TEST(Text, WhatOnlyResemblesAConflictMarkerIsLeftAlone) {
    for (const char* text :
         {"\"name\": \"<<<<<<< ours\"", "======\n", "========\n", "==============\n", " =======\n"}) {
        EXPECT_EQ(errorOf(checkForConflictMarkers(text)), "") << text;
    }
}

TEST(Text, LowercaseChangesOnlyAsciiLetters) {
    EXPECT_EQ(lowercase("@AZ[`az{ÉI"), "@az[`az{Éi");
}

TEST(SingleLine, EscapesWhatWouldBreakALineOrCommandATerminalAndKeepsTheRest) {
    EXPECT_EQ(singleLine("é\n😀\r\x1B[2J\x7F€"), "é\\n😀\\u000d\\u001b[2J\\u007f€");
    EXPECT_EQ(singleLine("a\u2028b\u2029c"), "a\\u2028b\\u2029c");
    EXPECT_EQ(singleLine("caf\xE9\x9B"), "café\\u009b") << "a stray byte can be a control character in Latin-1";
}

} // namespace

} // namespace diorama
