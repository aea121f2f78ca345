#include "engine/format/formats.h"

namespace diorama {

namespace {

const ExtraFormat* find(const Path& file, const auto& can) {
    const auto found = std::ranges::find_if(extraFormats(), [&](const ExtraFormat& format) {
        return format.*can && format.extension == extensionOf(file);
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
    return find(file, &ExtraFormat::read);
}
const ExtraFormat* extraWriterFor(const Path& file) {
    return find(file, &ExtraFormat::write);
}

} // namespace diorama
