diorama_layer(visibility PUBLIC diorama_geometry PRIVATE embree)
