#pragma once

#include <filesystem>
#include <optional>

namespace diorama {

/// Looks for DejaVu Sans in the font folders of this user and this system.
/// Text in a level has this one typeface, so that it has the same shape on every machine.
std::optional<std::filesystem::path> findTextFont();

} // namespace diorama
