diorama_layer(platform PUBLIC diorama_core PRIVATE ${CMAKE_DL_LIBS})
