#pragma once

#include "editor/document/operation.h"
#include "engine/format/project.h"
#include "engine/scene/nodes/marker.h"

namespace diorama {

/// It is empty for an object that is not a spatial.
const Record& customPropertiesOf(const Object& object);

/// A null value takes the property away.
Edit setCustomProperty(const Object& object, const std::string& name, const Value& value);

/// Gives a code such as "#ff8800".
std::string colorToText(const Vec3& color);

/// Returns what a panel shows for an object: the fields of its entity class, then one for each other property of a
/// known type.
std::vector<EntityField> fieldsOf(const Object& object, const Project& project);

/// The marker carries the class's name, icon, colour and initial values, so a level needs no project file to be drawn
/// or exported.
std::unique_ptr<Marker> newEntity(const EntityClass& entity);

} // namespace diorama
