diorama_layer(geometry PUBLIC diorama_scene PRIVATE Freetype::Freetype meshoptimizer::meshoptimizer)
