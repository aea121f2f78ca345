diorama_layer(geometry PUBLIC diorama_scene PRIVATE Freetype::Freetype meshoptimizer::meshoptimizer)
target_compile_definitions(diorama_geometry PRIVATE DIORAMA_TEXT_FONT="${DIORAMA_TEXT_FONT}")
