#pragma once

#include "engine/core/error.h"
#include "engine/core/value.h"
#include "engine/merge/versions.h"

#include <optional>

namespace diorama {

/// How the items of one kind of list are told apart.
struct ListRule {
    /// Returns a text that an item keeps through edits, such as the direction of a face. An item without one is
    /// recognised only while it does not change.
    std::string (*identityOf)(const Value& item) = nullptr;
    /// Whether the order of the items has a meaning.
    bool ordered = true;
    /// Whether items are only ever added and removed, as the objects in a light's scope are.
    bool isSet = false;
};

/// For each item of `after`, returns the index of the same item in `before`. Equal items are paired first, and then
/// those whose identity is unique. An item's position never makes it the same as another that differs from it.
std::vector<std::optional<std::size_t>> matchItems(const List& before, const List& after, const ListRule& rule);

/// One item of a merged list. A version that lacks it has null.
using AlignedItem = Versions<const Value*>;

/// Returns the items of a merged list, in order: those that both sides kept, and those that either added. It fails,
/// saying why, if the two sides disagree about which items there are, or about their order.
Result<std::vector<AlignedItem>> alignItems(Versions<const List&> lists, const ListRule& rule);

} // namespace diorama
