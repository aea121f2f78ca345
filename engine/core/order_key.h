#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace diorama {

/// Returns a short sibling key that sorts, as bytes, after `before` and ahead of `after` (fractional indexing). An
/// empty `before` or `after` leaves that side open. Feeding each result back in as `before` yields a run of keys whose
/// length grows logarithmically. There is no result if no key fits, which happens only between equal or adjacent keys
/// from another program.
std::optional<std::string> orderBetween(std::string_view before, std::string_view after);

/// The key for a new last sibling.
std::string orderAfter(std::string_view last);

} // namespace diorama
