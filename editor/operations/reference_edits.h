#pragma once

#include "editor/document/operation.h"
#include "engine/platform/files.h"
#include "engine/scene/nodes/reference_image.h"

namespace diorama {

/// Adds a reference image in the proportions of an image file, and selects it. It fails if the file cannot be read.
Result<Operation> addReferenceImage(const Document& document, const Path& file, const Transform& world);

/// Makes a reference image `factor` times as large, about a point of the world that stays where it is.
Operation scaleReferenceImage(const ReferenceImage& reference, const Vec3& fixed, double factor);

} // namespace diorama
