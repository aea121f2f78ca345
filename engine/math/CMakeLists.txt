diorama_layer(math PUBLIC diorama_core glm::glm)
