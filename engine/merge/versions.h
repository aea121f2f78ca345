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

    /// The three results of a function. If it returns references, so does this.
    template <class Function>
    [[nodiscard]] auto map(const Function& function) const {
        using Mapped = std::invoke_result_t<const Function&, const std::remove_reference_t<T>&>;
        return Versions<Mapped>{std::invoke(function, base), std::invoke(function, ours),
                                std::invoke(function, theirs)};
    }

    /// The same three, by reference.
    [[nodiscard]] Versions<const std::remove_reference_t<T>&> view() const { return {base, ours, theirs}; }
};

} // namespace diorama
