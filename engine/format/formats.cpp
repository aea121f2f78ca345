#include "engine/format/formats.h"

namespace diorama {

namespace {

/// `function` points to the member, `read` or `write`, that the format must have.
const ExtraFormat* findExtraFormat(const Path& file, const auto& function) {
    const auto found = std::ranges::find_if(extraFormats(), [&](const ExtraFormat& format) {
        return format.*function && format.extension == extensionOf(file);
    });
    return found == extraFormats().end() ? nullptr : &*found;
}

} // namespace

ModelReader& modelReader() {
    static ModelReader reader = nullptr;
    return reader;
}

std::vector<ExtraFormat>& extraFormats() {
    static std::vector<ExtraFormat> formats;
    return formats;
}

const ExtraFormat* extraReaderFor(const Path& file) {
    return findExtraFormat(file, &ExtraFormat::read);
}

const ExtraFormat* extraWriterFor(const Path& file) {
    return findExtraFormat(file, &ExtraFormat::write);
}

} // namespace diorama
