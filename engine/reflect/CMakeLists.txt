diorama_layer(reflect PUBLIC diorama_math)
