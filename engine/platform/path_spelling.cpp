#include "engine/platform/path_spelling.h"

#include "engine/core/text.h"

#include <algorithm>
#include <clocale>
#include <cwctype>

namespace diorama {

namespace fs = std::filesystem;

namespace {

/// Lowers the letters of every alphabet, whatever the user's locale.
std::u32string foldedName(const Path& name) {
    static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    std::u32string folded = decodeUtf8(lowercase(name.string()));
    if (unicode) {
        for (char32_t& character : folded) {
            character = towlower_l(character, unicode);
        }
    }
    return folded;
}

bool pathExists(const Path& path) {
    std::error_code error;
    return fs::exists(path, error);
}

/// The name in `folder` whose text is `name`, or else `name` itself.
Path entryWithText(const Path& folder, const Path& name) {
    std::error_code error;
    for (fs::directory_iterator entry(folder / ".", error), end; !error && entry != end; entry.increment(error)) {
        if (validUtf8(entry->path().filename().string()) == name.string()) {
            return entry->path().filename();
        }
    }
    return name;
}

} // namespace

const Path& FileFinder::find(std::string_view written) {
    const auto [entry, isNew] = m_found.try_emplace(std::string(written));
    if (isNew) {
        entry->second = search(entry->first);
    }
    return entry->second;
}

Path FileFinder::search(std::string written) {
    if (Path exact = (m_folder / written).lexically_normal(); pathExists(exact)) {
        return exact;
    }

    // Each name that does not exist as it is written is looked for among its folder's entries.
    std::ranges::replace(written, '\\', '/');
    Path wanted = (m_folder / written).lexically_normal();
    Path found;
    for (const Path& step : wanted) {
        const Path name = pathExists(found / step) ? step : entryLike(found, step);
        if (name.empty() && !step.empty()) {
            return wanted;
        }
        found /= name;
    }
    return found;
}

Path FileFinder::entryLike(const Path& folder, const Path& name) {
    const auto [listing, isNew] = m_listings.try_emplace(folder);
    std::map<std::u32string, Path>& names = listing->second;
    if (isNew) {
        std::error_code error;
        for (fs::directory_iterator entry(folder / ".", error), end; !error && entry != end; entry.increment(error)) {
            // Of names that differ only in case, the first by bytes is taken, so that every machine takes the same.
            const Path actual = entry->path().filename();
            Path& kept = names[foldedName(actual)];
            if (kept.empty() || actual < kept) {
                kept = actual;
            }
        }
    }

    const auto match = names.find(foldedName(name));
    return match == names.end() ? Path() : match->second;
}

Path pathFromText(std::string_view text) {
    const bool isAscii = std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
    if (isAscii || pathExists(text)) {
        return text;
    }

    Path found;
    for (const Path& step : Path(text)) {
        found /= pathExists(found / step) ? step : entryWithText(found, step);
    }
    return found;
}

} // namespace diorama
