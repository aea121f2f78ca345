// Prints the texts of the property descriptions as source code, for lupdate to read.
#include "tests/support/described_texts.h"

#include <iomanip>
#include <iostream>

int main() {
    const diorama::DescribedTexts texts;
    for (const std::string_view text : texts.all()) {
        std::cout << "QT_TRANSLATE_NOOP(\"Descriptions\", " << std::quoted(text) << ");\n";
    }
    return 0;
}
