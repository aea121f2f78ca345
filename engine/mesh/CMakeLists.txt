diorama_layer(mesh PUBLIC diorama_math diorama_platform PRIVATE Freetype::Freetype meshoptimizer::meshoptimizer)
