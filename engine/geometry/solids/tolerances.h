#pragma once

namespace diorama {

/// Unit vectors with a greater dot product point the same way. It allows for a normal that was computed from floats.
inline constexpr double minAlignedCosine = 1 - 1e-6;

/// A hit is computed from floats, so a length that is read off one is rounded to this many metres.
inline constexpr double pickedLengthStep = 1e-5;

/// Without snapping, lengths are still whole millimetres, so that files hold short numbers.
inline constexpr double unsnappedStep = 1e-3;

} // namespace diorama
