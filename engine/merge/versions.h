#pragma once

#include <functional>
#include <type_traits>

namespace diorama {

/// The three versions of something in a merge: the one that both sides started from, and what each made of it.
template <class T>
struct Versions {
    T base;
    T ours;
    T theirs;

    /// Applies a function to each version. If the function returns references, the result holds references.
    template <class Function>
    [[nodiscard]] auto map(const Function& function) const {
        using Mapped = std::invoke_result_t<const Function&, const std::remove_reference_t<T>&>;
        return Versions<Mapped>{std::invoke(function, base), std::invoke(function, ours),
                                std::invoke(function, theirs)};
    }

    /// Returns references to the three versions.
    [[nodiscard]] Versions<const std::remove_reference_t<T>&> view() const { return {base, ours, theirs}; }
};

} // namespace diorama
